package io.tandemsim.dtss;

import io.tandemsim.ets.Node;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.PeerMesh;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A time-stepped simulation: its objects, and the nodes that they live on. Results depend on the order of the objects, and
 * not on the nodes.
 *
 * @param rate frames in a second of simulated time
 */
public record World(String name, double rate, long frames, long seed, List<PeerMesh.Member> nodes, List<Actor> actors) {
    /** A full mesh of more would have more connections than use. */
    public static final int MOST_NODES = 64;

    /**
     * An object.
     *
     * @param node the position of its node
     * @param every its trigger frame: it is incremented in every n-th
     * @param model makes its model, on its own node only
     */
    public record Actor(String name, int node, int every, Node settings, Function<Context, Model> model) {
        /** An object on the first node that is incremented in every frame, and has no settings. */
        public Actor(String name, Function<Context, Model> model) {
            this(name, 0, 1, Node.parse(name, "{}"), model);
        }

        public Actor on(int newNode) {
            return new Actor(name, newNode, every, settings, model);
        }

        public Actor every(int frames) {
            return new Actor(name, node, frames, settings, model);
        }
    }

    public World {
        nodes = List.copyOf(nodes);
        actors = List.copyOf(actors);
        if (!(rate > 0) || frames < 1 || nodes.isEmpty() || nodes.size() > MOST_NODES) {
            throw new IllegalArgumentException(
                    "a world needs a rate, some frames, and from 1 to " + MOST_NODES + " nodes");
        }
        Set<String> names = new HashSet<>(Set.of(Operator.NAME));
        for (Actor actor : actors) {
            if (!names.add(actor.name()) || actor.every() < 1 || actor.node() < 0 || actor.node() >= nodes.size()) {
                throw new IllegalArgumentException(
                        "object " + actor.name() + " needs a name of its own, a trigger frame and a node");
            }
        }
    }

    /** A world of one node at 100 Hz. */
    public World(String name, long frames, List<Actor> actors) {
        this(name, 100, frames, 1, localNodes(1), actors);
    }

    /**
     * Reads a time-stepped scenario. No model's class is loaded until its node starts.
     *
     * @throws ScenarioException if anything in it is wrong
     */
    public static World of(Node document) {
        return WorldReader.read(document);
    }

    /** The same objects, dealt in turn to this many nodes on this machine. */
    public World spreadOver(int count) {
        List<Actor> dealt = IntStream.range(0, actors.size())
                .mapToObj(i -> actors.get(i).on(i % count))
                .toList();
        return new World(name, rate, frames, seed, localNodes(count), dealt);
    }

    static List<PeerMesh.Member> localNodes(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(n -> new PeerMesh.Member("node" + n, Endpoint.loopback(0)))
                .toList();
    }

    /** The operator comes after all the others. */
    String nameOf(int object) {
        return object == actors.size() ? Operator.NAME : actors.get(object).name();
    }

    /** What all nodes must agree on. Each needs the settings of its own objects only. */
    Map<String, String> view() {
        Map<String, String> view = new LinkedHashMap<>();
        view.put("the name", name);
        view.put("the rate", Double.toString(rate));
        view.put("the frames", Long.toString(frames));
        view.put("the seed", Long.toString(seed));
        view.put("the nodes", nodes.stream().map(PeerMesh.Member::name).collect(Collectors.joining(", ")));
        for (int i = 0; i < actors.size(); i++) {
            Actor actor = actors.get(i);
            view.put(
                    "object " + (i + 1),
                    actor.name() + " on " + nodes.get(actor.node()).name() + " every " + actor.every());
        }
        return view;
    }
}
