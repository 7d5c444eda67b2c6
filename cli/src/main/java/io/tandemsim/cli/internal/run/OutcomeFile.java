package io.tandemsim.cli.internal.run;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.Outcome;
import io.tandemsim.csp.Results;
import io.tandemsim.csp.Sync;
import io.tandemsim.csp.Traffic;
import io.tandemsim.ets.Federate;
import io.tandemsim.ets.Link;
import io.tandemsim.ets.Scenario;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Carries a federate's figures, exactly, from its process to the one that started it. */
final class OutcomeFile {
    private final Scenario scenario;
    private final Map<Federate, Results> results = new LinkedHashMap<>();
    private final Map<Link, Long> delivered = new HashMap<>();
    private final Map<Federate, Duration> inPackage = new HashMap<>();
    private Traffic traffic = Traffic.NONE;

    /** Starts gathering the files of a run. */
    OutcomeFile(Scenario scenario) {
        this.scenario = scenario;
    }

    /** The file appears whole or not at all. */
    static void write(Path file, Outcome outcome) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".draft");
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(draft)))) {
            Traffic traffic = outcome.traffic();
            for (long count : List.of(
                    traffic.grants(),
                    traffic.nullMessages(),
                    traffic.interactions(),
                    traffic.bytes(),
                    traffic.wireBytes())) {
                out.writeLong(count);
            }
            out.writeInt(outcome.delivered().size());
            for (Map.Entry<Link, Long> link : outcome.delivered().entrySet()) {
                out.writeInt(link.getKey().index());
                out.writeLong(link.getValue());
            }
            out.writeBoolean(!outcome.results().isEmpty());
            for (Results results : outcome.results().values()) {
                write(out, results);
                writeJams(out, results.jams());
                out.writeLong(outcome.inPackage().values().stream()
                        .mapToLong(Duration::toNanos)
                        .sum());
            }
        }
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }

    private static void write(DataOutputStream out, Results results) throws IOException {
        out.writeLong(results.until());
        out.writeLong(results.events());
        out.writeInt(results.blocks().size());
        for (Results.Block block : results.blocks()) {
            out.writeUTF(block.name());
            out.writeUTF(block.type());
            out.writeInt(block.figures().size());
            for (Map.Entry<String, Number> figure : block.figures().entrySet()) {
                Number value = figure.getValue();
                out.writeUTF(figure.getKey());
                out.writeBoolean(value instanceof Double);
                out.writeLong(value instanceof Double real ? Double.doubleToRawLongBits(real) : value.longValue());
            }
            writeSeries(out, block.series());
        }
    }

    private static void writeSeries(DataOutputStream out, Map<String, Results.Series> series) throws IOException {
        out.writeInt(series.size());
        for (Map.Entry<String, Results.Series> each : series.entrySet()) {
            out.writeUTF(each.getKey());
            out.writeDouble(each.getValue().step());
            out.writeInt(each.getValue().values().size());
            for (double value : each.getValue().values()) {
                out.writeDouble(value);
            }
        }
    }

    private static Map<String, Results.Series> series(DataInputStream in) throws IOException {
        Map<String, Results.Series> series = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            String name = in.readUTF();
            double step = in.readDouble();
            List<Double> values = new ArrayList<>();
            for (int count = in.readInt(); count > 0; count--) {
                values.add(in.readDouble());
            }
            series.put(name, new Results.Series(step, values));
        }
        return series;
    }

    private static void writeJams(DataOutputStream out, List<Results.Jam> jams) throws IOException {
        out.writeInt(jams.size());
        for (Results.Jam jam : jams) {
            out.writeUTF(jam.where());
            out.writeLong(jam.since());
            out.writeInt(jam.servers().size());
            for (List<String> targets : jam.servers()) {
                out.writeUTF(String.join("\n", targets));
            }
        }
    }

    private static List<Results.Jam> jams(DataInputStream in) throws IOException {
        List<Results.Jam> jams = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            String where = in.readUTF();
            long since = in.readLong();
            List<List<String>> servers = new ArrayList<>();
            for (int count = in.readInt(); count > 0; count--) {
                servers.add(in.readUTF().lines().toList());
            }
            jams.add(new Results.Jam(where, since, servers));
        }
        return jams;
    }

    void add(Federate federate, Path file) throws IOException {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            traffic = traffic.plus(
                    new Traffic(in.readLong(), in.readLong(), in.readLong(), in.readLong(), in.readLong()));
            for (int links = in.readInt(); links > 0; links--) {
                delivered.put(scenario.links().get(in.readInt()), in.readLong());
            }
            if (in.readBoolean()) {
                results.put(federate, new Results(in.readLong(), in.readLong(), blocks(in), jams(in)));
                inPackage.put(federate, Duration.ofNanos(in.readLong()));
            }
        }
    }

    Outcome total(Sync sync, Duration wallTime, Optional<FederationException> failure) {
        return new Outcome(
                Optional.of(sync),
                wallTime,
                results,
                failure.isEmpty() ? delivered : Map.of(),
                traffic,
                inPackage,
                failure);
    }

    private static List<Results.Block> blocks(DataInputStream in) throws IOException {
        List<Results.Block> blocks = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            Map<String, Number> figures = new LinkedHashMap<>();
            String block = in.readUTF();
            String type = in.readUTF();
            for (int count = in.readInt(); count > 0; count--) {
                String name = in.readUTF();
                if (in.readBoolean()) {
                    figures.put(name, Double.longBitsToDouble(in.readLong()));
                } else {
                    figures.put(name, in.readLong());
                }
            }
            blocks.add(new Results.Block(block, type, figures, series(in)));
        }
        return blocks;
    }
}
