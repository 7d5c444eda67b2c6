package io.tandemsim.rti.internal.fedpro.calls;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.fedpro.calls.ServiceTable.Need;
import io.tandemsim.rti.internal.objects.FomModule;
import io.tandemsim.rti.internal.standard.Federate;
import io.tandemsim.rti.internal.standard.ResignAction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/** The calls of federation management. */
final class FederationCalls {
    private static final String CREATE = "createFederationExecution";
    private static final String JOIN = "joinFederationExecution";
    private static final String REGISTER = "registerFederationSynchronizationPoint";

    /** The number of a field that a form of a call does not have. Such a field reads as empty. */
    private static final int ABSENT = 0;

    private static final int SETTINGS_APPLIED = 2;

    private FederationCalls() {}

    static void addTo(ServiceTable table) {
        connect(table, 1, ABSENT, ABSENT);
        connect(table, 2, ABSENT, 1);
        connect(table, 3, 1, ABSENT);
        connect(table, 4, 1, 2);
        table.add(5, "disconnect", Need.NOTHING, (caller, in, out) -> caller.disconnect());

        create(table, 6, false, ABSENT, ABSENT);
        create(table, 7, false, ABSENT, 3);
        create(table, 8, true, ABSENT, ABSENT);
        create(table, 9, true, ABSENT, 3);
        create(table, 10, true, 3, ABSENT);
        create(table, 11, true, 3, 4);
        table.add(12, "destroyFederationExecution", Need.CONNECTED, (caller, in, out) -> {
            caller.context.rti().destroy(in.string(1));
            caller.context.progress().accept("federation " + in.string(1) + " has been destroyed");
        });
        table.add(
                13,
                "listFederationExecutions",
                Need.CONNECTED,
                (caller, in, out) ->
                        caller.callbacks.reportExecutions(caller.context.rti().executions()));
        table.add(
                14,
                "listFederationExecutionMembers",
                Need.CONNECTED,
                (caller, in, out) -> caller.callbacks.reportMembers(
                        in.string(1), caller.context.rti().lookUp(in.string(1))));

        join(table, 15, ABSENT, 1, ABSENT);
        join(table, 16, ABSENT, 1, 3);
        join(table, 17, 1, 2, ABSENT);
        join(table, 18, 1, 2, 4);
        table.add(19, "resignFederationExecution", Need.JOINED, (caller, in, out) -> caller.resign(resignAction(in)));

        table.command(20, REGISTER, (federate, in) -> federate.registerPoint(in.string(1), in.bytes(2), Set.of()));
        table.command(21, REGISTER, (federate, in) -> federate.registerPoint(in.string(1), in.bytes(2), in.handles(3)));
        table.command(
                22, "synchronizationPointAchieved", (federate, in) -> federate.achievePoint(in.string(1), in.flag(2)));
    }

    static ResignAction resignAction(MessageReader in) {
        long number = in.number(1);
        List<ResignAction> inOrder = List.of(ResignAction.values());
        if (number < 0 || number >= inOrder.size()) {
            throw new ServiceException("InvalidResignAction", "no resign action has the number " + number);
        }
        return inOrder.get((int) number);
    }

    private static void connect(ServiceTable table, int number, int configuration, int credentials) {
        table.add(number, "connect", Need.NOTHING, (caller, in, out) -> {
            String settings = in.message(configuration).string(3);
            String message = caller.connect(settings, password(in.message(credentials)));
            out.message(
                    1,
                    new MessageWriter()
                            .number(3, settings.isEmpty() ? 0 : SETTINGS_APPLIED)
                            .string(4, message));
        });
    }

    /** The password among credentials, in which it is an HLAunicodeString: a count, and then UTF-16. */
    private static Optional<String> password(MessageReader credentials) {
        byte[] data = credentials.bytes(2);
        return credentials.string(1).equals("HLAplainTextPassword") && data.length >= Integer.BYTES
                ? Optional.of(new String(data, Integer.BYTES, data.length - Integer.BYTES, UTF_16BE))
                : Optional.empty();
    }

    /** Field 1 is the federation's name, and field 2 is one module or a set of them. */
    private static void create(ServiceTable table, int number, boolean hasSet, int mim, int timeType) {
        table.add(number, CREATE, Need.CONNECTED, (caller, in, out) -> {
            FomModule.Reader reader = caller.context.reader();
            Supplier<List<FomModule>> modules = () -> {
                List<FomModule> all = new ArrayList<>();
                if (mim != ABSENT) {
                    all.add(ModuleUnpacker.readMim(in.message(mim), reader));
                }
                all.addAll(ModuleUnpacker.readAll(hasSet ? in.message(2).messages(1) : List.of(in.message(2)), reader));
                return all;
            };
            caller.context.rti().create(in.string(1), modules, in.string(timeType));
            caller.context.progress().accept("federation " + in.string(1) + " has been created");
        });
    }

    /** The federation's name is in the field after the federate's type. */
    private static void join(ServiceTable table, int number, int name, int type, int modules) {
        table.add(number, JOIN, Need.CONNECTED, (caller, in, out) -> {
            Federate federate = caller.join(
                    Optional.of(in.string(name)).filter(given -> !given.isEmpty()),
                    in.string(type),
                    in.string(type + 1),
                    in.message(modules).messages(1));
            out.message(
                    1,
                    new MessageWriter()
                            .handle(1, federate.handle)
                            .string(2, federate.execution.axis.type().standardName()));
        });
    }
}
