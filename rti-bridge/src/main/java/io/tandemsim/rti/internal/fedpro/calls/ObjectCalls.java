package io.tandemsim.rti.internal.fedpro.calls;

import io.tandemsim.rti.internal.standard.Federate;
import io.tandemsim.rti.internal.standard.Transportation;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/** The calls of object management, and the two that ask who owns an attribute. */
final class ObjectCalls {
    private static final OptionalLong NO_TIME = OptionalLong.empty();

    private ObjectCalls() {}

    static void addTo(ServiceTable table) {
        addNames(table);
        addMessages(table);
        addTransportation(table);
        table.command(70, "localDeleteObjectInstance", (federate, in) -> federate.objects.deleteLocally(in.handle(1)));
        table.command(
                71,
                "requestAttributeValueUpdate",
                (federate, in) -> federate.objects.requestUpdate(in.handle(1), in.handles(2), in.bytes(3)));
        table.command(
                72,
                "requestAttributeValueUpdate",
                (federate, in) -> federate.objects.requestClassUpdate(in.handle(1), in.handles(2), in.bytes(3)));
        table.command(
                87,
                "queryAttributeOwnership",
                (federate, in) -> federate.objects.queryOwnership(in.handle(1), in.handles(2)));
        table.query(
                88,
                "isAttributeOwnedByFederate",
                (federate, in, out) -> out.flag(1, federate.objects.owns(in.handle(1), in.handle(2))));
    }

    private static void addNames(ServiceTable table) {
        table.command(56, "reserveObjectInstanceName", (federate, in) -> federate.objects.reserveName(in.string(1)));
        table.command(
                57,
                "releaseObjectInstanceName",
                (federate, in) -> federate.objects.releaseNames(List.of(in.string(1))));
        table.command(
                58,
                "reserveMultipleObjectInstanceNames",
                (federate, in) -> federate.objects.reserveNames(in.strings(1)));
        table.command(
                59,
                "releaseMultipleObjectInstanceNames",
                (federate, in) -> federate.objects.releaseNames(in.strings(1)));
        table.query(
                60,
                "registerObjectInstance",
                (federate, in, out) -> out.handle(1, federate.objects.register(in.handle(1), Optional.empty())));
        table.query(
                61,
                "registerObjectInstance",
                (federate, in, out) ->
                        out.handle(1, federate.objects.register(in.handle(1), Optional.of(in.string(2)))));
    }

    private static void addMessages(ServiceTable table) {
        table.command(
                62,
                "updateAttributeValues",
                (federate, in) -> federate.objects.update(in.handle(1), in.values(2), in.bytes(3), NO_TIME));
        table.query(
                63,
                "updateAttributeValues",
                (federate, in, out) -> retraction(
                        out, federate.objects.update(in.handle(1), in.values(2), in.bytes(3), time(federate, in, 4))));
        table.command(
                64,
                "sendInteraction",
                (federate, in) -> federate.interactions.send(in.handle(1), in.values(2), in.bytes(3), NO_TIME));
        table.query(
                65,
                "sendInteraction",
                (federate, in, out) -> retraction(
                        out,
                        federate.interactions.send(in.handle(1), in.values(2), in.bytes(3), time(federate, in, 4))));
        table.command(
                68,
                "deleteObjectInstance",
                (federate, in) -> federate.objects.delete(in.handle(1), in.bytes(2), NO_TIME));
        table.query(
                69,
                "deleteObjectInstance",
                (federate, in, out) ->
                        retraction(out, federate.objects.delete(in.handle(1), in.bytes(2), time(federate, in, 3))));
    }

    private static void addTransportation(ServiceTable table) {
        table.command(
                73,
                "requestAttributeTransportationTypeChange",
                (federate, in) -> federate.objects.changeTransportation(
                        in.handle(1), in.handles(2), Transportation.withHandle(in.handle(3))));
        table.command(
                74,
                "changeDefaultAttributeTransportationType",
                (federate, in) -> federate.objects.changeDefaultTransportation(
                        in.handle(1), in.handles(2), Transportation.withHandle(in.handle(3))));
        table.command(
                75,
                "queryAttributeTransportationType",
                (federate, in) -> federate.objects.queryTransportation(in.handle(1), in.handle(2)));
        table.command(
                76,
                "requestInteractionTransportationTypeChange",
                (federate, in) -> federate.interactions.changeTransportation(
                        in.handle(1), Transportation.withHandle(in.handle(2))));
        table.command(
                77,
                "queryInteractionTransportationType",
                (federate, in) -> federate.interactions.queryTransportation(in.handle(1), in.handle(2)));
    }

    private static OptionalLong time(Federate federate, MessageReader in, int field) {
        return OptionalLong.of(TimeCalls.time(federate, in, field));
    }

    /** A message has a retraction handle only if it was sent in timestamp order. */
    private static void retraction(MessageWriter out, long serial) {
        out.message(
                1,
                serial == 0
                        ? new MessageWriter()
                        : new MessageWriter().flag(1, true).eightBytes(2, serial));
    }
}
