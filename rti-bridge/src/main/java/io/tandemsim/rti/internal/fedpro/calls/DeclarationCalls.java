package io.tandemsim.rti.internal.fedpro.calls;

/** The calls of declaration management. Field 1 is the class, field 2 its attributes, and field 3 an update rate. */
final class DeclarationCalls {
    private DeclarationCalls() {}

    static void addTo(ServiceTable table) {
        table.command(
                35,
                "publishObjectClassAttributes",
                (federate, in) -> federate.declarations.publishAttributes(in.handle(1), in.handles(2)));
        table.command(
                36, "unpublishObjectClass", (federate, in) -> federate.declarations.unpublishObjectClass(in.handle(1)));
        table.command(
                37,
                "unpublishObjectClassAttributes",
                (federate, in) -> federate.declarations.unpublishAttributes(in.handle(1), in.handles(2)));
        table.command(
                38,
                "publishInteractionClass",
                (federate, in) -> federate.declarations.publishInteraction(in.handle(1)));
        table.command(
                39,
                "unpublishInteractionClass",
                (federate, in) -> federate.declarations.unpublishInteraction(in.handle(1)));

        subscribe(table, 43, "subscribeObjectClassAttributes", true);
        subscribe(table, 44, "subscribeObjectClassAttributes", true);
        subscribe(table, 45, "subscribeObjectClassAttributesPassively", false);
        subscribe(table, 46, "subscribeObjectClassAttributesPassively", false);
        table.command(
                47,
                "unsubscribeObjectClass",
                (federate, in) -> federate.declarations.unsubscribeObjectClass(in.handle(1)));
        table.command(
                48,
                "unsubscribeObjectClassAttributes",
                (federate, in) -> federate.declarations.unsubscribeAttributes(in.handle(1), in.handles(2)));
        table.command(
                49,
                "subscribeInteractionClass",
                (federate, in) -> federate.declarations.subscribeInteraction(in.handle(1), true));
        table.command(
                50,
                "subscribeInteractionClassPassively",
                (federate, in) -> federate.declarations.subscribeInteraction(in.handle(1), false));
        table.command(
                51,
                "unsubscribeInteractionClass",
                (federate, in) -> federate.declarations.unsubscribeInteraction(in.handle(1)));
    }

    private static void subscribe(ServiceTable table, int number, String service, boolean active) {
        table.command(
                number,
                service,
                (federate, in) ->
                        federate.declarations.subscribeAttributes(in.handle(1), in.handles(2), active, in.string(3)));
    }
}
