using System;
using System.Collections.Generic;
using Tandem.Client;

/// <summary>The conformance kit's model for the C# client. Tandem drives it, unless the setting <c>own_loop</c> is given.</summary>
sealed class KitModel
{
    private readonly Queue<Entity> queue = new Queue<Entity>();
    private readonly Federate federate;
    private double now;
    private double nextFinish = double.PositiveInfinity;
    private double nextPulse = 10;

    private KitModel()
    {
        federate = Federate.Connect(() => now);
    }

    private static void Main()
    {
        var model = new KitModel();
        Federate federate = model.federate;
        federate.OnArrival("in", model.Receive);
        if (federate.Settings.Has("own_loop"))
        {
            while (federate.Advance())
            {
                model.RunThrough(federate.Granted);
            }
        }
        else
        {
            federate.Run(model.NextTime, model.RunThrough);
        }
    }

    private void Receive(Entity part)
    {
        queue.Enqueue(part);
        nextFinish = Math.Min(nextFinish, now + 0.75);
    }

    private double NextTime() => Math.Min(nextFinish, nextPulse);

    private void RunThrough(double time)
    {
        while (NextTime() <= time)
        {
            now = NextTime();
            if (now == nextFinish)
            {
                federate.Send("Kit", queue.Dequeue());
                nextFinish = queue.Count == 0 ? double.PositiveInfinity : now + 0.75;
            }
            else
            {
                federate.Send("Kit", new Entity("Pulse"));
                nextPulse += 10;
            }
        }
        now = time;
    }
}
