using System;
using System.Collections.Generic;
using Tandem.Client;

/// <summary>Orders come at random, queue for a machine, and leave as parts. Tandem drives this model.</summary>
sealed class Workshop
{
    private readonly EventList events = new EventList();
    private readonly Queue<Entity> orders = new Queue<Entity>();
    private readonly Federate federate;
    private readonly Random random;
    private readonly Series waiting;
    private int idleMachines;

    private Workshop()
    {
        federate = Federate.Connect(() => events.Now);
        random = new Random(federate.Seed); // Each replication has numbers of its own.
        waiting = federate.Series("orders waiting", 0); // The report has its mean and a chart.
        idleMachines = federate.Settings.GetInt("machines");
    }

    private static void Main()
    {
        var model = new Workshop();
        model.AwaitOrder();
        model.federate.Run(model.events.NextTime, model.events.RunThrough);
    }

    private void AwaitOrder()
    {
        double gap = -federate.Settings.GetDouble("minutes_between_orders") * Math.Log(1 - random.NextDouble());
        events.After(gap, () =>
        {
            orders.Enqueue(new Entity("Part", events.Now).Set("weight", 1 + 4 * random.NextDouble()));
            StartWork();
            AwaitOrder();
        });
    }

    private void StartWork()
    {
        if (idleMachines > 0 && orders.Count > 0)
        {
            Entity part = orders.Dequeue();
            idleMachines--;
            events.After(5 + 9 * random.NextDouble(), () =>
            {
                federate.Send("Dispatch", part);
                idleMachines++;
                StartWork();
            });
        }
        waiting.Set(orders.Count);
    }
}
