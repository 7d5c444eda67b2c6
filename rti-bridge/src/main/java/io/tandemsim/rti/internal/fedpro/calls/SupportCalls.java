package io.tandemsim.rti.internal.fedpro.calls;

import io.tandemsim.rti.internal.backend.ServiceException;
import io.tandemsim.rti.internal.objects.ClassTable;
import io.tandemsim.rti.internal.objects.Fom;
import io.tandemsim.rti.internal.standard.Federate;
import io.tandemsim.rti.internal.standard.ResignAction;
import io.tandemsim.rti.internal.standard.Switches;
import io.tandemsim.rti.internal.standard.Transportation;
import java.util.List;

/** The support services: names and handles, dimensions, and switches. */
final class SupportCalls {
    private static final List<String> ORDER_NAMES = List.of("Receive", "TimeStamp");
    private static final int SERVICE_GROUPS = 7;

    private SupportCalls() {}

    static void addTo(ServiceTable table) {
        addObjects(table);
        addInteractions(table);
        addDimensions(table);
        addSwitches(table);
        table.query(
                124,
                "getFederateHandle",
                (federate, in, out) -> out.handle(1, federate.execution.handleOf(in.string(1))));
        table.query(
                125, "getFederateName", (federate, in, out) -> out.string(1, federate.execution.nameOf(in.handle(1))));
        table.query(139, "getOrderType", (federate, in, out) -> out.number(1, orderType(in.string(1))));
        table.query(
                140,
                "getOrderName",
                (federate, in, out) -> out.string(1, ORDER_NAMES.get(TimeCalls.isTimestampOrder(in, 1) ? 1 : 0)));
        table.query(
                141,
                "getTransportationTypeHandle",
                (federate, in, out) ->
                        out.handle(1, Transportation.named(in.string(1)).handle()));
        table.query(
                142,
                "getTransportationTypeName",
                (federate, in, out) ->
                        out.string(1, Transportation.withHandle(in.handle(1)).standardName()));
    }

    private static void addObjects(ServiceTable table) {
        table.query(
                126,
                "getObjectClassHandle",
                (federate, in, out) ->
                        out.handle(1, objects(federate).named(in.string(1)).handle()));
        table.query(
                127,
                "getObjectClassName",
                (federate, in, out) ->
                        out.string(1, objects(federate).valid(in.handle(1)).name()));
        table.query(
                128,
                "getKnownObjectClassHandle",
                (federate, in, out) -> out.handle(1, federate.objects.knownClass(in.handle(1))));
        table.query(
                129,
                "getObjectInstanceHandle",
                (federate, in, out) -> out.handle(1, federate.objects.handleOf(in.string(1))));
        table.query(
                130,
                "getObjectInstanceName",
                (federate, in, out) -> out.string(1, federate.objects.nameOf(in.handle(1))));
        table.query(
                131, "getAttributeHandle", (federate, in, out) -> out.handle(1, memberHandle(objects(federate), in)));
        table.query(
                132,
                "getAttributeName",
                (federate, in, out) -> out.string(1, objects(federate).memberName(in.handle(1), in.handle(2))));
        table.query(
                133,
                "getUpdateRateValue",
                (federate, in, out) -> out.real(1, fom(federate).updateRate(in.string(1))));
        table.query(
                134,
                "getUpdateRateValueForAttribute",
                (federate, in, out) -> out.real(1, federate.objects.updateRate(in.handle(1), in.handle(2))));
    }

    private static void addInteractions(ServiceTable table) {
        table.query(
                135,
                "getInteractionClassHandle",
                (federate, in, out) ->
                        out.handle(1, interactions(federate).named(in.string(1)).handle()));
        table.query(
                136,
                "getInteractionClassName",
                (federate, in, out) ->
                        out.string(1, interactions(federate).valid(in.handle(1)).name()));
        table.query(
                137,
                "getParameterHandle",
                (federate, in, out) -> out.handle(1, memberHandle(interactions(federate), in)));
        table.query(
                138,
                "getParameterName",
                (federate, in, out) -> out.string(1, interactions(federate).memberName(in.handle(1), in.handle(2))));
    }

    /** A handle's number is its own normal form. */
    private static void addDimensions(ServiceTable table) {
        table.query(
                143,
                "getAvailableDimensionsForObjectClass",
                (federate, in, out) -> out.handles(
                        1, fom(federate).availableDimensions(objects(federate).valid(in.handle(1)))));
        table.query(
                144,
                "getAvailableDimensionsForInteractionClass",
                (federate, in, out) -> out.handles(
                        1,
                        fom(federate).availableDimensions(interactions(federate).valid(in.handle(1)))));
        table.query(
                145,
                "getDimensionHandle",
                (federate, in, out) -> out.handle(1, fom(federate).dimensionHandle(in.string(1))));
        table.query(
                146,
                "getDimensionName",
                (federate, in, out) -> out.string(1, fom(federate).dimensionName(in.handle(1))));
        table.query(
                147,
                "getDimensionUpperBound",
                (federate, in, out) -> out.number(1, fom(federate).upperBound(in.handle(1))));
        table.query(151, "normalizeServiceGroup", (federate, in, out) -> out.number(1, serviceGroup(in.number(1))));
        table.query(152, "normalizeFederateHandle", (federate, in, out) -> {
            federate.execution.requireFederateHandle(in.handle(1));
            out.number(1, in.handle(1));
        });
        table.query(
                153,
                "normalizeObjectClassHandle",
                (federate, in, out) ->
                        out.number(1, objects(federate).valid(in.handle(1)).handle()));
        table.query(
                154,
                "normalizeInteractionClassHandle",
                (federate, in, out) ->
                        out.number(1, interactions(federate).valid(in.handle(1)).handle()));
        table.query(155, "normalizeObjectInstanceHandle", (federate, in, out) -> {
            federate.execution.requireObjectHandle(in.handle(1));
            out.number(1, in.handle(1));
        });
    }

    private static void addSwitches(ServiceTable table) {
        getAndSet(table, 156, "ObjectClassRelevanceAdvisorySwitch", Switches.Name.OBJECT_CLASS_RELEVANCE);
        getAndSet(table, 158, "AttributeRelevanceAdvisorySwitch", Switches.Name.ATTRIBUTE_RELEVANCE);
        getAndSet(table, 160, "AttributeScopeAdvisorySwitch", Switches.Name.ATTRIBUTE_SCOPE);
        getAndSet(table, 162, "InteractionRelevanceAdvisorySwitch", Switches.Name.INTERACTION_RELEVANCE);
        getAndSet(table, 164, "ConveyRegionDesignatorSetsSwitch", Switches.Name.CONVEY_REGIONS);
        table.query(
                166,
                "getAutomaticResignDirective",
                (federate, in, out) ->
                        out.number(1, List.of(ResignAction.values()).indexOf(federate.switches.automaticResign())));
        table.command(
                167,
                "setAutomaticResignDirective",
                (federate, in) -> federate.switches.setAutomaticResign(FederationCalls.resignAction(in)));
        getAndSet(table, 168, "ServiceReportingSwitch", Switches.Name.SERVICE_REPORTING);
        getAndSet(table, 170, "ExceptionReportingSwitch", Switches.Name.EXCEPTION_REPORTING);
        getAndSet(table, 172, "SendServiceReportsToFileSwitch", Switches.Name.REPORTS_TO_FILE);
        get(table, 174, "AutoProvideSwitch", Switches.Name.AUTO_PROVIDE);
        get(table, 175, "DelaySubscriptionEvaluationSwitch", Switches.Name.DELAY_SUBSCRIPTION_EVALUATION);
        get(table, 177, "AllowRelaxedDDMSwitch", Switches.Name.RELAXED_REGIONS);
        // Advisories always go by the class as which an object is known, and a request is granted if nobody regulates.
        table.query(176, "getAdvisoriesUseKnownClassSwitch", (federate, in, out) -> out.flag(1, true));
        table.query(178, "getNonRegulatedGrantSwitch", (federate, in, out) -> out.flag(1, true));
    }

    private static void get(ServiceTable table, int number, String title, Switches.Name name) {
        table.query(number, "get" + title, (federate, in, out) -> out.flag(1, federate.switches.isOn(name)));
    }

    private static void getAndSet(ServiceTable table, int number, String title, Switches.Name name) {
        get(table, number, title, name);
        table.command(number + 1, "set" + title, (federate, in) -> federate.switches.set(name, in.flag(1)));
    }

    private static int memberHandle(ClassTable classes, MessageReader in) {
        return classes.valid(in.handle(1)).member(in.string(2)).handle();
    }

    private static int orderType(String name) {
        if (!ORDER_NAMES.contains(name)) {
            throw new ServiceException(
                    "InvalidOrderName", "the order types are Receive and TimeStamp, not '" + name + "'");
        }
        return ORDER_NAMES.indexOf(name);
    }

    private static long serviceGroup(long number) {
        if (number < 0 || number >= SERVICE_GROUPS) {
            throw new ServiceException("InvalidServiceGroup", "no service group has the number " + number);
        }
        return number;
    }

    private static Fom fom(Federate federate) {
        return federate.execution.fom;
    }

    private static ClassTable objects(Federate federate) {
        return fom(federate).objectClasses();
    }

    private static ClassTable interactions(Federate federate) {
        return fom(federate).interactionClasses();
    }
}
