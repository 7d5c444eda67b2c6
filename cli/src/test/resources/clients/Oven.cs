using System;
using System.Collections.Generic;
using System.Globalization;
using System.Threading;
using Tandem.Client;

/// <summary>One server, in a locale with decimal commas and a dotless i. Its settings choose its loop, and what goes wrong. Oven.java is its twin.</summary>
sealed class Oven
{
    private readonly EventList events = new EventList();
    private readonly Queue<Entity> queue = new Queue<Entity>();
    private readonly Federate federate;
    private readonly Values settings;
    private readonly string mishap;
    private readonly Tally finishes;
    private readonly Series inside;
    private int finished;
    private bool over;

    private Oven(string[] arguments)
    {
        federate = arguments.Length == 0 ? Federate.Connect(() => events.Now)
            : arguments.Length == 1 ? Federate.Attach(() => events.Now, arguments[0])
            : Federate.Connect(() => events.Now, arguments[0], arguments[1]);
        settings = federate.Settings;
        mishap = settings.Has("mishap") ? settings.GetString("mishap") : "";
        events.RunThrough(settings.Has("clock") ? settings.GetDouble("clock") : 0);
        finishes = federate.Tally("finishes");
        inside = federate.Series("inside", 0);
        federate.Figure("oven", "count", () => finished);
        federate.Figure("run", "clock", () => events.Now);
        federate.Figure("run", "replication", () => federate.Replication);
        federate.Figure("run", "seed", () => federate.Seed);
        federate.OnWarmup(() => finished = 0);
        if (mishap != "handler")
        {
            federate.OnArrival("door", Receive);
        }
        federate.OnArrival("Giris\u0327", Show);
    }

    private static void Main(string[] arguments)
    {
        CultureInfo.CurrentCulture = new CultureInfo("tr-TR");
        var oven = new Oven(arguments);
        if (oven.settings.Has("order"))
        {
            oven.SendOrder(oven.settings.GetValues("order"));
        }
        oven.Run(oven.settings.Has("loop") ? oven.settings.GetString("loop") : "");
    }

    private void Run(string loop)
    {
        if (loop == "unknown_events")
        {
            while (federate.Advance())
            {
                events.RunThrough(federate.Granted);
            }
        }
        else if (loop == "within_events")
        {
            events.After(0, Synchronise);
            while (!over)
            {
                events.RunThrough(events.NextTime());
            }
        }
        else
        {
            federate.Run(events.NextTime, RunThrough); // handler, early, late, stuck
        }
    }

    private void Synchronise()
    {
        over = !federate.Advance(events.NextTime());
        if (!over)
        {
            events.After(Math.Max(0, federate.Granted - events.Now), Synchronise);
        }
    }

    private void RunThrough(double time)
    {
        bool hasEvent = events.NextTime() <= time;
        if (!(mishap == "early" && !hasEvent) && !(mishap == "stuck" && hasEvent))
        {
            events.RunThrough(mishap == "late" ? time + 1000.5 : time);
        }
    }

    private void Receive(Entity part)
    {
        queue.Enqueue(part);
        inside.Add(1);
        if (queue.Count == 1)
        {
            Work(0);
        }
    }

    private void Work(int stage)
    {
        if (stage < settings.GetList<double>("stages").Count)
        {
            events.After(settings.GetList<double>("stages")[stage], () => Work(stage + 1));
            return;
        }
        GoWrong(queue.Peek());
        federate.Send("Shop", queue.Dequeue());
        finished++;
        finishes.Add(events.Now);
        inside.Add(-1);
        if (queue.Count > 0)
        {
            Work(0);
        }
    }

    private void GoWrong(Entity part)
    {
        switch (mishap)
        {
            case "throws":
                throw new InvalidOperationException("the oven is cold"); // throws
            case "link":
                federate.Send("Shoq", part); // link
                break;
            case "attribute":
                federate.Send("Shop", part.Set("sise", 1)); // attribute
                break;
            case "type":
                federate.Exit("scrap", new Entity("Prat")); // type
                break;
            case "delay":
                federate.Send("Shop", part, -0.5); // delay
                break;
            case "setting":
                settings.GetInt("stagse"); // setting
                break;
            case "fraction":
                part.Set("size", 2.5).GetInt("size"); // fraction
                break;
            case "absent":
                part.GetDouble("due"); // absent
                break;
            case "slow":
                Thread.Sleep(350);
                break;
        }
    }

    private void SendOrder(Values given)
    {
        Entity order = new Entity("Order")
            .Set("gro\u0308sse", 0.1f)
            .Set("serial", given.GetLong("serial"))
            .Set("label", given.GetString("label") + "\n\"\\")
            .Set("route", given.GetList<string>("route"))
            .Set("masses", new[] { 1.0 / 3, -2e-300, double.PositiveInfinity })
            .Set("due", null)
            .Set("urgent", (bool?)given.GetBoolean("urgent"));
        federate.Send("Shop", order, 1.5);
        order.Set("serial", 0);
    }

    private void Show(Entity order)
    {
        Console.WriteLine(order.Id + " " + order.GetLong("serial") + " " + order.GetString("label"));
        Console.WriteLine(string.Join("+", order.GetList<string>("route")));
        federate.Figure("order", "size", () => order.GetDouble("gr\u00f6sse"));
        for (int i = 0; i < 2; i++)
        {
            double mass = order.GetList<double>("masses")[i];
            federate.Figure("order", "mass" + i, () => mass);
        }
        bool right = double.IsInfinity(order.GetList<double>("masses")[2]) && order.GetBoolean("urgent");
        federate.Figure("order", "right", () => right && !order.Has("due") ? 1 : 0);
        federate.Exit("filed", order);
    }
}
