package io.tandemsim.dtss;

import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.PeerMesh;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Reads a time-stepped scenario. */
final class WorldReader {
    private static final int VERSION = 1;
    private static final long MOST_FRAMES = 1_000_000_000_000L;
    private static final int MOST_OBJECTS = 100_000;
    private static final List<String> KEYS =
            List.of("version", "name", "rate", "frames", "seed", "classpath", "nodes", "objects");

    private WorldReader() {}

    static World read(Node document) {
        document.find("version")
                .filter(node -> node.integer(1, Long.MAX_VALUE) > VERSION)
                .ifPresent(node -> {
                    throw node.error("format version " + node.text()
                            + " is newer than this Tandem, which reads version " + VERSION + ". Upgrade Tandem");
                });
        if (document.find("federates").isPresent()) {
            throw document.error("this is an event-driven scenario. Use 'tandem run' for it");
        }
        Fields fields = document.fields("a time-stepped scenario", KEYS);
        List<PeerMesh.Member> nodes =
                fields.optional("nodes").map(WorldReader::nodes).orElse(World.localNodes(1));
        PluginLoader plugins = new PluginLoader(fields.optional("classpath"));
        List<Node.Entry> objects = fields.required("objects").entries();
        if (objects.isEmpty() || objects.size() > MOST_OBJECTS) {
            throw fields.required("objects").error("a scenario needs from 1 to " + MOST_OBJECTS + " objects");
        }
        return new World(
                fields.optional("name").map(Node::name).orElse("dtss"),
                fields.optional("rate").map(WorldReader::rate).orElse(100.0),
                fields.required("frames").integer(1, MOST_FRAMES),
                fields.optional("seed")
                        .map(node -> node.integer(Long.MIN_VALUE, Long.MAX_VALUE))
                        .orElse(1L),
                nodes,
                IntStream.range(0, objects.size())
                        .mapToObj(i -> actor(objects.get(i), i, nodes, plugins))
                        .toList());
    }

    private static double rate(Node node) {
        double rate = node.number().doubleValue();
        if (rate < 0.001 || rate > 1e6) {
            throw node.expected("from 0.001 to 1000000 frames a second");
        }
        return rate;
    }

    private static List<PeerMesh.Member> nodes(Node table) {
        if (table.entries().isEmpty() || table.entries().size() > World.MOST_NODES) {
            throw table.error("a scenario needs from 1 to " + World.MOST_NODES + " nodes");
        }
        List<PeerMesh.Member> nodes = new ArrayList<>();
        for (Node.Entry entry : table.entries()) {
            try {
                nodes.add(new PeerMesh.Member(
                        entry.key().name(), Endpoint.parse(entry.value().text())));
            } catch (IllegalArgumentException e) {
                throw entry.value().error(String.valueOf(e.getMessage()));
            }
        }
        return nodes;
    }

    private static World.Actor actor(Node.Entry entry, int index, List<PeerMesh.Member> nodes, PluginLoader plugins) {
        String name = entry.key().name();
        if (name.equals(Operator.NAME)) {
            throw entry.key()
                    .error("the name '" + name + "' is taken by the object that publishes the operator's input");
        }
        Fields fields = entry.value().fields("object '" + name + "'", List.of("model", "node", "every", "settings"));
        Map<String, Integer> positions = new LinkedHashMap<>();
        nodes.forEach(node -> positions.put(node.name(), positions.size()));
        Node model = fields.required("model");
        model.name();
        return new World.Actor(
                name,
                fields.optional("node")
                        .map(node -> node.choose("node", positions))
                        .orElse(index % nodes.size()),
                fields.optional("every")
                        .map(node -> (int) node.integer(1, Integer.MAX_VALUE))
                        .orElse(1),
                fields.optional("settings")
                        .orElseGet(() -> Node.parse(model.place().toString(), "{}")),
                context -> plugins.model(model, context));
    }
}
