using System;
using System.Collections.Generic;
using System.Linq;

/// <summary>A clock and a list of future events. If you have a simulation library, its own take the place of these.</summary>
sealed class EventList
{
    private readonly SortedDictionary<double, Queue<Action>> events = new SortedDictionary<double, Queue<Action>>();

    public double Now { get; private set; }

    /// <summary>Events of the same time run in the order in which they were scheduled.</summary>
    public void After(double delay, Action action)
    {
        if (!events.ContainsKey(Now + delay))
        {
            events[Now + delay] = new Queue<Action>();
        }
        events[Now + delay].Enqueue(action);
    }

    public double NextTime() => events.Count == 0 ? double.PositiveInfinity : events.Keys.First();

    /// <summary>Runs every event up to and including a time, and leaves the clock there.</summary>
    public void RunThrough(double time)
    {
        while (NextTime() <= time)
        {
            Now = NextTime();
            Action action = events[Now].Dequeue();
            if (events[Now].Count == 0)
            {
                events.Remove(Now);
            }
            action();
        }
        Now = time;
    }
}
