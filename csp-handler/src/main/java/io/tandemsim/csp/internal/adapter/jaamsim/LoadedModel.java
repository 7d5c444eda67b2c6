package io.tandemsim.csp.internal.adapter.jaamsim;

import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.call;
import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.find;
import static io.tandemsim.csp.internal.adapter.jaamsim.Reflection.run;
import static java.util.Objects.requireNonNull;

import io.tandemsim.csp.FederationException;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.ErrorList;
import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A model that JaamSim has loaded and validated, with the scenario's {@code inputs} applied. Loading runs no event. */
final class LoadedModel implements AutoCloseable {
    final JaamSimClasses classes;

    /** JaamSim's {@code JaamSimModel}. */
    final Object model;

    private final JaamSimSettings settings;
    private final Map<String, Object> objects = new LinkedHashMap<>();

    private LoadedModel(JaamSimClasses classes, JaamSimSettings settings) {
        this.classes = classes;
        this.settings = settings;
        this.model = Reflection.create(classes.type("basicsim.JaamSimModel"));
    }

    /** Throws {@link ScenarioException} with JaamSim's own messages if the model is wrong, or lacks a block that the scenario names. */
    static LoadedModel load(JaamSimJar jar, JaamSimSettings settings, ModelText text) {
        JaamSimClasses classes = JaamSimClasses.of(jar);
        // JaamSim fills some shared tables as it loads, and does not guard them.
        synchronized (classes) {
            try {
                LoadedModel loaded = new LoadedModel(classes, settings);
                loaded.read(text);
                loaded.applyInputs();
                loaded.validate();
                loaded.catalog().check(settings);
                return loaded;
            } catch (LinkageError e) {
                throw new FederationException("cannot load JaamSim from " + jar.file() + ": " + e, e);
            }
        }
    }

    /** The objects that the model defines, with the parts of its sub-models, by name. */
    Map<String, Object> objects() {
        return Collections.unmodifiableMap(objects);
    }

    /** The object of a name that the catalog has checked. */
    Object object(Node name) {
        return requireNonNull(objects.get(name.name()));
    }

    Object simulation() {
        return call(model, "getSimulation");
    }

    boolean is(Object object, String type) {
        return classes.type(type).isInstance(object);
    }

    /** An input as the model writes it, or empty text if it has its default. */
    static String inputText(Object object, String keyword) {
        return find(object, "getInput", keyword)
                .flatMap(input -> find(input, "getValueString"))
                .map(text -> text.toString().strip())
                .orElse("");
    }

    /** JaamSim names the files that it writes after the model's name, less its extension. */
    void setRunName(String name) {
        setField("name", name + ".cfg");
    }

    /** Opens one of JaamSim's {@code FileEntity} writers. Only those of release 2025-07 and later are told their model. */
    Object newWriter(File file) {
        Class<?> type = classes.type("basicsim.FileEntity");
        boolean takesModel =
                Stream.of(type.getConstructors()).anyMatch(each -> each.getParameterTypes()[0].isInstance(model));
        return takesModel ? Reflection.create(type, model, file) : Reflection.create(type, file);
    }

    /** Closes the model's files, and ends any program that it has started. */
    @Override
    public void close() {
        run(model, "close");
    }

    /**
     * Does what JaamSim's {@code configure} does, but with the log in a temporary file. That method would replace the {@code .log} file
     * beside the model, which several federates may be loading at once.
     */
    private void read(ModelText text) {
        File file = settings.model().toAbsolutePath().normalize().toFile();
        run(model, "autoLoad");
        run(model, "setBatchRun", true);
        setField("configFile", file);
        setField("name", file.getName());
        ErrorList errors = new ErrorList();
        List<LoadLog.Message> messages = LoadLog.read(readLogged(file), text.lines(), wholeFile());
        for (LoadLog.Message message : messages) {
            if (message.isError() && !message.isAboutAPicture()) {
                errors.add(error(message.place(), message.text()));
            } else {
                settings.federate().settings().warn("JaamSim warns, at " + message.place() + ": " + message.text());
            }
        }
        errors.throwIfAny();
        if ((int) call(model, "getNumErrors")
                > messages.stream().filter(LoadLog.Message::isError).count()) {
            throw error(wholeFile(), "it has errors. Open it in JaamSim to see them");
        }
        loadStep("postLoad");
        listObjects();
    }

    private List<String> readLogged(File file) {
        try {
            Path log = Files.createTempFile("tandem-jaamsim", ".log");
            Object writer = newWriter(log.toFile());
            try {
                setField("logFile", writer);
                loadStep("loadFile", file);
                return new String(Files.readAllBytes(log), Charset.defaultCharset())
                        .lines()
                        .toList();
            } finally {
                setField("logFile", null);
                run(writer, "close");
                Files.delete(log);
            }
        } catch (IOException e) {
            throw new FederationException("cannot write a temporary file for JaamSim's log: " + e.getMessage(), e);
        }
    }

    private void loadStep(String method, Object... arguments) {
        try {
            run(model, method, arguments);
        } catch (FederationException unsupported) {
            throw unsupported;
        } catch (RuntimeException e) {
            throw error(wholeFile(), LoadLog.describe(e));
        }
    }

    private void listObjects() {
        for (Object object : allObjects()) {
            if ((boolean) call(object, "isRegistered") && !(boolean) call(model, "isPreDefinedEntity", object)) {
                objects.put(ModelText.normalised(object.toString()), object);
            }
        }
    }

    private List<Object> allObjects() {
        List<Object> all = new ArrayList<>();
        ((Iterable<?>) call(model, "getClonesOfIterator", classes.type("basicsim.Entity"))).forEach(all::add);
        return all;
    }

    private void applyInputs() {
        Class<?> agent = classes.type("input.InputAgent");
        Object folder = Reflection.create(
                classes.type("input.ParseContext"),
                requireNonNull(settings.model().toAbsolutePath().getParent()).toUri(),
                null);
        Map<String, Object> named = new LinkedHashMap<>(objects);
        named.put("Simulation", simulation());
        String of = " of " + settings.federate().name();
        for (JaamSimSettings.Input input : settings.inputs()) {
            Object object = input.object().choose("object in the model" + of, named);
            String keyword = input.keyword().name();
            if (find(object, "getInput", keyword).isEmpty()) {
                throw input.keyword().unknown("input for " + object + of, keywords(object));
            }
            try {
                run(agent, "apply", object, call(agent, "formatInput", keyword, input.value(), folder));
            } catch (RuntimeException e) {
                throw input.keyword()
                        .error("JaamSim refuses '" + input.value() + "' as the " + keyword + " of " + object
                                + " in the model" + of + ": " + LoadLog.describe(e));
            }
        }
    }

    private static List<String> keywords(Object object) {
        return ((List<?>) call(object, "getEditableInputs"))
                .stream().map(input -> (String) call(input, "getKeyword")).toList();
    }

    /** As in JaamSim, an object that has clones is a template, and may be incomplete. */
    private void validate() {
        ErrorList errors = new ErrorList();
        for (Object object : allObjects()) {
            try {
                if (!(boolean) call(object, "hasClone")) {
                    run(object, "validate");
                }
            } catch (RuntimeException e) {
                String message = LoadLog.describe(e);
                errors.add(
                        error(wholeFile(), message.startsWith(object.toString()) ? message : object + ": " + message));
            }
        }
        errors.throwIfAny();
    }

    private BlockCatalog catalog() {
        Map<String, String> types = new LinkedHashMap<>();
        objects.forEach((name, object) -> types.put(name, object.getClass().getSimpleName()));
        return new BlockCatalog(types, (name, role) -> plays(requireNonNull(objects.get(name)), role), name -> false);
    }

    private boolean plays(Object object, BlockCatalog.Role role) {
        return switch (role) {
            case ENTRY -> is(object, "ProcessFlow.Linkable") && !is(object, "ProcessFlow.EntityGenerator");
            case EXIT -> is(object, "ProcessFlow.EntitySink");
            case PROTOTYPE ->
                is(object, "ProcessFlow.SimEntity") || object.getClass().equals(classes.type("Graphics.DisplayEntity"));
        };
    }

    /** A unit by its name, such as {@code kg}. */
    Optional<Object> unit(String name) {
        return find(model, "getNamedEntity", name).filter(unit -> is(unit, "units.Unit"));
    }

    private void setField(String name, @Nullable Object value) {
        Reflection.set(Reflection.field(model.getClass(), name), model, value);
    }

    private Place wholeFile() {
        return new Place(settings.model().toString(), 0);
    }

    private ScenarioException error(Place place, String cause) {
        return ModelText.error(settings.federate(), place, cause);
    }
}
