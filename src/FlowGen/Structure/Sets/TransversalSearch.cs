using System.Collections.Immutable;
using FlowGen.Execution;
using FlowGen.Model;

namespace FlowGen.Structure;

/// <summary>
/// The minimal sets of components that meet each of some given sets, as the minimal paths of a cut system meet its
/// cuts. It branches on the first set not yet met, and backs off as soon as a chosen component is no longer the only
/// one in some set.
/// </summary>
internal sealed class TransversalSearch : SetSearch
{
    private const int NotBarred = 0;
    private const int BeforeFirst = -1;

    private readonly ImmutableArray<ImmutableArray<int>> _sets;
    private readonly Adjacency _setsOf;
    private readonly Budget _budget;
    private readonly string _stage;

    // For each set, how many of its members are chosen, and their XOR, which names the member while there is only one.
    private readonly int[] _hits;
    private readonly int[] _hitters;

    // For each component, the sets that it alone meets, and one more than the depth that barred it.
    private readonly int[] _soleHits;
    private readonly int[] _barredAt;
    private readonly (int Set, int Position)[] _frames;
    private int _depth;
    private int _redundant;

    /// <summary>Prepares a search. There must be at least one set.</summary>
    public TransversalSearch(ImmutableArray<ImmutableArray<int>> sets, int componentCount, Budget budget, string stage)
    {
        _sets = sets;
        _budget = budget;
        _stage = stage;
        _setsOf = new Adjacency(
            componentCount,
            [.. sets.SelectMany((set, index) => set.Select(component => (component, index)))]
        );
        _hits = new int[sets.Length];
        _hitters = new int[sets.Length];
        _soleHits = new int[componentCount];
        _barredAt = new int[componentCount];
        _frames = new (int, int)[Math.Min(componentCount, sets.Length) + 1];
        _frames[0] = (0, BeforeFirst);
    }

    /// <summary>The most components that a result may have.</summary>
    public int MaxSize { get; init; } = int.MaxValue;

    /// <summary>The minimal ways to bring all these members down: each by itself, or by one of its risks.</summary>
    public static TransversalSearch WaysDown(
        Network network,
        IEnumerable<int> members,
        Budget budget,
        string stage,
        int maxSize = int.MaxValue
    )
    {
        ImmutableArray<ImmutableArray<int>> ways = members
            .Select(member => network.Components[member].Risks.Add(member))
            .ToImmutableArray();
        return new TransversalSearch(ways, network.Components.Length, budget, stage) { MaxSize = maxSize };
    }

    public override bool MoveNext()
    {
        while (_depth >= 0)
        {
            _budget.Tick(_stage, 1 + (_sets.Length >> 8));
            if (!ChooseNext())
            {
                _depth--;
            }
            else if (_redundant == 0)
            {
                int unmet = Array.IndexOf(_hits, 0, _frames[_depth].Set);
                if (unmet < 0)
                {
                    return true;
                }

                if (_depth + 1 < MaxSize)
                {
                    _depth++;
                    _frames[_depth] = (unmet, BeforeFirst);
                }
            }
        }

        return false;
    }

    public override int Write(int[] members)
    {
        for (int i = 0; i <= _depth; i++)
        {
            members[i] = _sets[_frames[i].Set][_frames[i].Position];
        }

        Array.Sort(members, 0, _depth + 1);
        return _depth + 1;
    }

    // A component that was tried stays barred for its later siblings, so that no result is found twice.
    private bool ChooseNext()
    {
        ImmutableArray<int> set = _sets[_frames[_depth].Set];
        ref int position = ref _frames[_depth].Position;
        if (position != BeforeFirst)
        {
            Remove(set[position]);
        }

        for (position++; position < set.Length; position++)
        {
            if (_barredAt[set[position]] == NotBarred)
            {
                _barredAt[set[position]] = _depth + 1;
                Add(set[position]);
                return true;
            }
        }

        foreach (int component in set)
        {
            if (_barredAt[component] == _depth + 1)
            {
                _barredAt[component] = NotBarred;
            }
        }

        return false;
    }

    private void Add(int component)
    {
        foreach (int set in _setsOf[component])
        {
            if (_hits[set] == 0)
            {
                _soleHits[component]++;
            }
            else if (_hits[set] == 1)
            {
                int rival = _hitters[set];
                _soleHits[rival]--;
                _redundant += _soleHits[rival] == 0 ? 1 : 0;
            }

            _hits[set]++;
            _hitters[set] ^= component;
        }
    }

    private void Remove(int component)
    {
        foreach (int set in _setsOf[component])
        {
            _hits[set]--;
            _hitters[set] ^= component;
            if (_hits[set] == 0)
            {
                _soleHits[component]--;
            }
            else if (_hits[set] == 1)
            {
                int rival = _hitters[set];
                _redundant -= _soleHits[rival] == 0 ? 1 : 0;
                _soleHits[rival]++;
            }
        }
    }
}
