package io.tandemsim.dtss;

import io.tandemsim.csp.internal.adapter.java.ClassPath;
import io.tandemsim.ets.Fields;
import io.tandemsim.ets.Node;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Constructs the models and analysers that a scenario names: built-in ones by keyword, and the user's by class name.
 */
final class PluginLoader {
    private final Optional<Node> classPath;
    private @Nullable ClassLoader loader;

    PluginLoader(Optional<Node> classPath) {
        this.classPath = classPath;
    }

    Model model(Node name, Context context) {
        return switch (name.name().toLowerCase(Locale.ROOT)) {
            case "line-of-sight" -> new LineOfSight(context, HeightGrid.read(context.settings()));
            case "logger" -> logger(context);
            default -> make(name, Model.class, "line-of-sight, logger", context);
        };
    }

    private Model logger(Context context) {
        Fields fields = context.settings().fields("a logger's settings", List.of("categories", "analysers"));
        List<Analyser> analysers = fields.optional("analysers")
                .map(list -> list.list().stream()
                        .map(name -> analyser(name, context))
                        .toList())
                .orElseGet(() -> List.of(Analyser.transcript(context)));
        return new Logger(
                context,
                fields.required("categories").list().stream().map(Node::name).toList(),
                analysers);
    }

    private Analyser analyser(Node name, Context context) {
        return switch (name.name().toLowerCase(Locale.ROOT)) {
            case "transcript" -> Analyser.transcript(context);
            case "counts" -> Analyser.counts(context);
            default -> make(name, Analyser.class, "transcript, counts", context);
        };
    }

    private <T> T make(Node name, Class<T> kind, String builtIn, Context context) {
        try {
            Class<?> type = Class.forName(name.name(), false, loader());
            if (!kind.isAssignableFrom(type)) {
                throw name.error(name.name() + " does not implement " + kind.getName());
            }
            return kind.cast(type.getConstructor(Context.class).newInstance(context));
        } catch (ClassNotFoundException e) {
            throw name.error("'" + name.name() + "' is neither a class on the 'classpath' nor one of: " + builtIn);
        } catch (InvocationTargetException e) {
            throw e.getTargetException() instanceof RuntimeException thrown
                    ? thrown
                    : new IllegalStateException(e.getTargetException());
        } catch (ReflectiveOperationException e) {
            throw name.error(name.name() + " must be a public class, with a public constructor that takes a Context");
        }
    }

    private synchronized ClassLoader loader() {
        if (loader == null) {
            loader = new ClassPath(classPath).newLoader();
        }
        return loader;
    }
}
