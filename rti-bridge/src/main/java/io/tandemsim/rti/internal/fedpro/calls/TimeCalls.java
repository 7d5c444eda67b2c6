package io.tandemsim.rti.internal.fedpro.calls;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.standard.Federate;
import io.tandemsim.rti.internal.time.AdvanceService;
import java.util.OptionalLong;

/** The calls of time management. */
final class TimeCalls {
    private TimeCalls() {}

    static void addTo(ServiceTable table) {
        table.command(
                89, "enableTimeRegulation", (federate, in) -> federate.core.enableRegulation(lookahead(federate, in)));
        table.command(90, "disableTimeRegulation", (federate, in) -> federate.core.disableRegulation());
        table.command(91, "enableTimeConstrained", (federate, in) -> federate.core.enableConstraint());
        table.command(92, "disableTimeConstrained", (federate, in) -> federate.disableConstraint());
        request(table, 93, "timeAdvanceRequest", AdvanceService.TIME_ADVANCE);
        request(table, 94, "timeAdvanceRequestAvailable", AdvanceService.TIME_ADVANCE_AVAILABLE);
        request(table, 95, "nextMessageRequest", AdvanceService.NEXT_MESSAGE);
        request(table, 96, "nextMessageRequestAvailable", AdvanceService.NEXT_MESSAGE_AVAILABLE);
        request(table, 97, "flushQueueRequest", AdvanceService.FLUSH_QUEUE);
        table.command(98, "enableAsynchronousDelivery", (federate, in) -> federate.core.setAsynchronousDelivery(true));
        table.command(
                99, "disableAsynchronousDelivery", (federate, in) -> federate.core.setAsynchronousDelivery(false));
        table.query(100, "queryGALT", (federate, in, out) -> answer(out, federate.core.galt()));
        table.query(101, "queryLogicalTime", (federate, in, out) -> out.eightBytes(1, federate.core.time()));
        table.query(102, "queryLITS", (federate, in, out) -> answer(out, federate.core.lits()));
        table.command(103, "modifyLookahead", (federate, in) -> federate.core.modifyLookahead(lookahead(federate, in)));
        table.query(104, "queryLookahead", (federate, in, out) -> out.eightBytes(1, federate.core.lookahead()));
        table.command(
                106,
                "changeAttributeOrderType",
                (federate, in) -> federate.objects.changeOrder(in.handle(1), in.handles(2), isTimestampOrder(in, 3)));
        table.command(
                107,
                "changeDefaultAttributeOrderType",
                (federate, in) ->
                        federate.objects.changeDefaultOrder(in.handle(1), in.handles(2), isTimestampOrder(in, 3)));
        table.command(
                108,
                "changeInteractionOrderType",
                (federate, in) -> federate.interactions.changeOrder(in.handle(1), isTimestampOrder(in, 2)));
    }

    static long time(Federate federate, MessageReader in, int field) {
        return in.time(field, federate.execution.axis.type(), "InvalidLogicalTime");
    }

    /** Reads an order type: 0 for receive order, or 1 for timestamp order. */
    static boolean isTimestampOrder(MessageReader in, int field) {
        long order = in.number(field);
        if (order != 0 && order != 1) {
            throw new ServiceException("InvalidOrderType", "no order type has the number " + order);
        }
        return order == 1;
    }

    private static long lookahead(Federate federate, MessageReader in) {
        return in.time(1, federate.execution.axis.type(), "InvalidLookahead");
    }

    private static void request(ServiceTable table, int number, String name, AdvanceService service) {
        table.command(number, name, (federate, in) -> federate.core.request(service, time(federate, in, 1)));
    }

    private static void answer(MessageWriter out, OptionalLong time) {
        out.message(
                1,
                time.isEmpty()
                        ? new MessageWriter()
                        : new MessageWriter().flag(1, true).eightBytes(2, time.getAsLong()));
    }
}
