package io.tandemsim.cli.internal.bench;

import io.tandemsim.cli.internal.command.Subcommand;
import io.tandemsim.cli.internal.files.Installation;
import io.tandemsim.csp.FederationException;
import io.tandemsim.rti.RefusedException;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** The simulation libraries, SSJ and SimPy, that {@code tandem bench engine} compares with the emulator. */
final class BaselineEngines {
    /**
     * The pipeline model in one library. It takes the number of stations, the number of entities and the end time. It
     * returns the seconds that it took, followed by its figures. It is called only on the suite's thread.
     */
    interface Pipeline {
        List<Double> run(List<Long> sizes) throws IOException, InterruptedException;
    }

    private final Map<String, Pipeline> pipelines = new LinkedHashMap<>();

    BaselineEngines(Subcommand command) throws InterruptedException {
        pipelines.put("SSJ", ssj());
        List<String> python = List.of(
                "python3", Installation.file("scenarios/bench/pipeline.py").toString());
        Pipeline simpy = sizes -> Stream.of(Programs.output(
                                Stream.concat(python.stream(), sizes.stream().map(String::valueOf))
                                        .toList())
                        .strip()
                        .split(" "))
                .map(Double::valueOf)
                .toList();
        try {
            simpy.run(List.of(1L, 1L, 100L));
            pipelines.put("SimPy", simpy);
        } catch (IOException | FederationException e) {
            command.log("SimPy is left out of this benchmark. To include it, install Python 3 and SimPy.");
        }
    }

    Map<String, Pipeline> pipelines() {
        return pipelines;
    }

    /** Loads SSJ's pipeline into this JVM, so that it is as warm as the emulator. */
    private static Pipeline ssj() {
        try {
            URL[] jars = {
                Installation.file("examples/target/examples.jar").toUri().toURL(),
                Installation.file("examples/target/lib/ssj-3.3.2.jar").toUri().toURL()
            };
            Method run = new URLClassLoader(jars)
                    .loadClass("io.tandemsim.example.ssj.Pipeline")
                    .getMethod("run", long.class, long.class, long.class);
            return sizes -> {
                try {
                    return DoubleStream.of((double[]) run.invoke(null, sizes.toArray()))
                            .boxed()
                            .toList();
                } catch (ReflectiveOperationException e) {
                    throw new FederationException("the SSJ pipeline failed: " + e.getCause(), e);
                }
            };
        } catch (ReflectiveOperationException | MalformedURLException e) {
            throw new RefusedException("cannot load the SSJ pipeline: " + e, e);
        }
    }
}
