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
 * A time-stepped simulation: its objects, and the nodes that they run on. Results depend on the order of the objects,
 * but not on the nodes.
 *
 * @param rate the number of frames in a second of simulated time
 */
public record World(String name, double rate, long frames, long seed, List<PeerMesh.Member> nodes, List<Actor> actors) {
    /** The most nodes in a world. Every node connects to every other, so more would need too many connections. */
    public static final int MOST_NODES = 64;

    /**
     * The definition of one simulation object.
     *
     * @param node the position of the object's node in {@link World#nodes}
     * @param every the object's trigger frame: with a value of n, the object is incremented in every n-th frame
     * @param model constructs the object's model; it is called only on the object's own node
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
            throw new IllegalArgumentException("a world needs a rate above 0, at least 1 frame, and from 1 to "
                    + MOST_NODES + " nodes, but has rate " + rate + ", " + frames + " frames and " + nodes.size()
                    + " nodes");
        }
        Set<String> names = new HashSet<>(Set.of(Operator.NAME));
        for (Actor actor : actors) {
            if (!names.add(actor.name()) || actor.every() < 1 || actor.node() < 0 || actor.node() >= nodes.size()) {
                throw new IllegalArgumentException("object " + actor.name() + " needs a unique name other than '"
                        + Operator.NAME + "', a trigger frame ('every') of at least 1, and a node from 0 to "
                        + (nodes.size() - 1));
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

    /** The same world with this many nodes on this machine. Objects are assigned to the nodes in turn. */
    public World spreadOver(int count) {
        List<Actor> placed = IntStream.range(0, actors.size())
                .mapToObj(i -> actors.get(i).on(i % count))
                .toList();
        return new World(name, rate, frames, seed, localNodes(count), placed);
    }

    static List<PeerMesh.Member> localNodes(int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(n -> new PeerMesh.Member("node" + n, Endpoint.loopback(0)))
                .toList();
    }

    /** The name of the object at a position. The operator's object comes after all the others. */
    String nameOf(int object) {
        return object == actors.size() ? Operator.NAME : actors.get(object).name();
    }

    /** The values that all nodes must agree on. They omit objects' settings, which only an object's own node needs. */
    Map<String, String> agreedSettings() {
        Map<String, String> settings = new LinkedHashMap<>();
        settings.put("the name", name);
        settings.put("the rate", Double.toString(rate));
        settings.put("the frames", Long.toString(frames));
        settings.put("the seed", Long.toString(seed));
        settings.put("the nodes", nodes.stream().map(PeerMesh.Member::name).collect(Collectors.joining(", ")));
        for (int i = 0; i < actors.size(); i++) {
            Actor actor = actors.get(i);
            settings.put(
                    "object " + (i + 1),
                    actor.name() + " on " + nodes.get(actor.node()).name() + " every " + actor.every());
        }
        return settings;
    }
}
