using System.Collections.Immutable;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// The minimal paths of a cut system: the least sets that meet every cut. It branches on the first cut not yet met, and
/// backs off as soon as a chosen component is no longer the only one in some cut.
/// </summary>
internal sealed class TransversalSearch : SetSearch
{
    private readonly ImmutableArray<ImmutableArray<int>> _cuts;
    private readonly Adjacency _cutsOf;
    private readonly Budget _budget;
    private readonly int[] _hits;
    private readonly int[] _hitters;
    private readonly int[] _soleHits;
    private readonly int[] _barredAt;
    private readonly (int Cut, int Position)[] _frames;
    private int _depth;
    private int _redundant;

    public TransversalSearch(Network network, Budget budget)
    {
        int count = network.Components.Length;
        _cuts = network.Cuts;
        _budget = budget;
        _cutsOf = new Adjacency(
            count,
            [.. _cuts.SelectMany((cut, index) => cut.Select(component => (component, index)))]
        );
        _hits = new int[_cuts.Length];
        _hitters = new int[_cuts.Length];
        _soleHits = new int[count];
        _barredAt = new int[count];
        _frames = new (int, int)[count + 1];
        _frames[0] = (0, -1);
    }

    public override bool MoveNext()
    {
        while (_depth >= 0)
        {
            _budget.Tick("Finding paths");
            if (!ChooseNext())
            {
                _depth--;
            }
            else if (_redundant == 0)
            {
                int unmet = Array.IndexOf(_hits, 0, _frames[_depth].Cut);
                if (unmet < 0)
                {
                    return true;
                }

                _frames[++_depth] = (unmet, -1);
            }
        }

        return false;
    }

    public override int Write(int[] members)
    {
        for (int i = 0; i <= _depth; i++)
        {
            members[i] = _cuts[_frames[i].Cut][_frames[i].Position];
        }

        Array.Sort(members, 0, _depth + 1);
        return _depth + 1;
    }

    // A component that was tried stays barred for its later siblings, so that no set is found twice.
    private bool ChooseNext()
    {
        ImmutableArray<int> cut = _cuts[_frames[_depth].Cut];
        ref int position = ref _frames[_depth].Position;
        if (position >= 0)
        {
            Remove(cut[position]);
        }

        while (++position < cut.Length)
        {
            if (_barredAt[cut[position]] == 0)
            {
                _barredAt[cut[position]] = _depth + 1;
                Add(cut[position]);
                return true;
            }
        }

        foreach (int component in cut)
        {
            _barredAt[component] = _barredAt[component] == _depth + 1 ? 0 : _barredAt[component];
        }

        return false;
    }

    // _hitters holds the XOR of a cut's chosen members, which names the member while there is only one.
    private void Add(int component)
    {
        foreach (int cut in _cutsOf[component])
        {
            if (++_hits[cut] == 1)
            {
                _soleHits[component]++;
            }
            else if (_hits[cut] == 2 && --_soleHits[_hitters[cut]] == 0)
            {
                _redundant++;
            }

            _hitters[cut] ^= component;
        }
    }

    private void Remove(int component)
    {
        foreach (int cut in _cutsOf[component])
        {
            _hitters[cut] ^= component;
            if (--_hits[cut] == 0)
            {
                _soleHits[component]--;
            }
            else if (_hits[cut] == 1 && _soleHits[_hitters[cut]]++ == 0)
            {
                _redundant--;
            }
        }
    }
}
