package io.tandemsim.rti.internal.fedpro.calls;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.objects.FomModule;
import io.tandemsim.rti.internal.standard.Execution;
import io.tandemsim.rti.internal.standard.Federate;
import io.tandemsim.rti.internal.standard.ResignAction;
import io.tandemsim.rti.internal.standard.StandardRti;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The party at the other end of one session: whether it has connected, with what settings, and where it has joined. */
public final class Caller {
    /** The setting with which a client asks for a listing, which comes in the answer to its connect call. */
    public static final String LIST_SETTING = "tandem.list";

    public static final String PASSWORD_SETTING = "password";

    /** The holder of a password that admits a federate of any name. */
    public static final String ANY_FEDERATE = "(standard federates)";

    /**
     * What all the callers of one server share.
     *
     * @param passwords each holder's password. If there are none, anybody may connect
     * @param longCallbacks see {@link CallbackEncoder}
     * @param listing says who has joined, and where each stands in time
     * @param progress is told who creates, joins and leaves
     */
    public record Context(
            StandardRti rti,
            FomModule.Reader reader,
            Map<String, String> passwords,
            boolean longCallbacks,
            Supplier<String> listing,
            Consumer<String> progress) {}

    private static final Pattern SETTING = Pattern.compile("([\\w.]+)\\s*=([^\\n,;]*)");

    final Context context;
    final CallbackEncoder callbacks;

    /** The holder of the password with which the caller has connected, or null if it has not connected. */
    private @Nullable String holder;

    private @Nullable Federate federate;

    public Caller(Context context, CallbackEncoder.Outlet outlet) {
        this.context = context;
        this.callbacks = new CallbackEncoder(outlet);
    }

    public boolean isConnected() {
        return holder != null;
    }

    public Optional<Federate> joined() {
        return Optional.ofNullable(federate);
    }

    /** Resigns the federate, if one has joined. {@code why} completes a sentence that begins with its name. */
    public void evict(String why) {
        Federate leaving = federate;
        federate = null;
        if (leaving != null) {
            leaving.execution.evict(leaving, why);
        }
    }

    /** Tells a joined federate that the RTI is stopping. Its client would otherwise try to resume for many minutes. */
    public void dismiss(String reason) {
        if (federate != null) {
            callbacks.connectionLost(reason);
        }
    }

    boolean uses2010Api() {
        return callbacks.uses2010Api;
    }

    /** Connects, and returns the message for the client. The password may be among the settings instead. */
    String connect(String additionalSettings, Optional<String> password) {
        if (isConnected()) {
            throw new ServiceException("AlreadyConnected", "this session has already connected");
        }
        Map<String, String> settings = new HashMap<>();
        SETTING.matcher(additionalSettings)
                .results()
                .forEach(setting ->
                        settings.put(setting.group(1), setting.group(2).strip()));
        holder = holderOf(password.orElse(settings.getOrDefault(PASSWORD_SETTING, "")));
        callbacks.uses2010Api = settings.getOrDefault("API.version", "").contains("2010");
        callbacks.longForms = !callbacks.uses2010Api
                || settings.getOrDefault("callbacks", context.longCallbacks() ? "long" : "")
                        .equals("long");
        return settings.containsKey(LIST_SETTING) ? context.listing().get() : "";
    }

    void disconnect() {
        if (federate != null) {
            throw new ServiceException(
                    "FederateIsExecutionMember", "resign from " + federate.execution.name + " before disconnecting");
        }
        holder = null;
    }

    Federate join(Optional<String> name, String type, String federation, List<MessageReader> modules) {
        Execution execution = context.rti().find(federation);
        if (federate != null) {
            throw new ServiceException(
                    "FederateAlreadyExecutionMember", "the federate has already joined " + federate.execution.name);
        }
        if (!ANY_FEDERATE.equals(holder) && !name.orElse("").equals(holder)) {
            throw new ServiceException("Unauthorized", "the password admits only a federate named " + holder);
        }
        Federate joined = execution.join(name, type, ModuleUnpacker.readAll(modules, context.reader()), callbacks);
        federate = joined;
        if (!execution.isScenario()) {
            context.progress().accept(joined.name + " has joined " + federation);
        }
        return joined;
    }

    void resign(ResignAction action) {
        Federate leaving = federate();
        leaving.execution.resign(leaving, action);
        federate = null;
        if (!leaving.execution.isScenario()) {
            context.progress().accept(leaving.name + " has resigned from " + leaving.execution.name);
        }
    }

    Federate federate() {
        return requireNonNull(federate);
    }

    void require(ServiceTable.Need need) {
        if (need != ServiceTable.Need.NOTHING && !isConnected()) {
            throw new ServiceException("NotConnected", "the federate has not connected");
        }
        if (need == ServiceTable.Need.JOINED && federate == null) {
            throw new ServiceException("FederateNotExecutionMember", "the federate has not joined a federation");
        }
    }

    private String holderOf(String password) {
        if (context.passwords().isEmpty()) {
            return ANY_FEDERATE;
        }
        return context.passwords().entrySet().stream()
                .filter(entry -> MessageDigest.isEqual(entry.getValue().getBytes(UTF_8), password.getBytes(UTF_8)))
                .map(Map.Entry::getKey)
                .findFirst()
                .orElseThrow(() -> new ServiceException(
                        "Unauthorized",
                        password.isEmpty()
                                ? "this RTI needs the password from 'tandem credentials', as credentials or as the"
                                        + " setting " + PASSWORD_SETTING + "=..."
                                : "the password is wrong"));
    }
}
