using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace FlowGen.Execution;

/// <summary>
/// Threads of our own for short parallel steps, kept for reuse. On a busy thread pool, thousands of small parallel
/// loops would get no second core, and would keep the pool from growing, so that even the timer behind a cancellation
/// never fired.
/// </summary>
internal static class HelperThreads
{
    private static readonly ConcurrentStack<Helper> s_idle = new();

    /// <summary>Runs the work on this thread as worker 0, and on helpers as the others, and waits for all.</summary>
    public static void Run(int workers, Action<int> work)
    {
        ExceptionDispatchInfo? failure = null;
        void Guarded(int worker)
        {
            try
            {
                work(worker);
            }
            catch (Exception exception)
            {
                failure = ExceptionDispatchInfo.Capture(exception);
            }
        }

        var helpers = new Helper[workers - 1];
        for (int i = 0; i < helpers.Length; i++)
        {
            int worker = i + 1;
            helpers[i] = s_idle.TryPop(out Helper? idle) ? idle : new Helper();
            helpers[i].Start(() => Guarded(worker));
        }

        Guarded(0);
        foreach (Helper helper in helpers)
        {
            helper.Wait();
            s_idle.Push(helper);
        }

        failure?.Throw();
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Design",
        "CA1001",
        Justification = "A helper lives as long as the process, and its semaphores hold no handle."
    )]
    private sealed class Helper
    {
        private readonly SemaphoreSlim _started = new(0);
        private readonly SemaphoreSlim _finished = new(0);
        private Action? _work;

        public Helper() => new Thread(Serve) { IsBackground = true, Name = "FlowGen helper" }.Start();

        public void Start(Action work)
        {
            _work = work;
            _started.Release();
        }

        public void Wait() => _finished.Wait();

        private void Serve()
        {
            while (true)
            {
                _started.Wait();
                _work!();
                _work = null;
                _finished.Release();
            }
        }
    }
}
