package io.tandemsim.cli.internal.fedpro;

import static io.tandemsim.cli.internal.fedpro.TestRti.FEDERATION;
import static io.tandemsim.cli.internal.fedpro.TestRti.FOM;
import static io.tandemsim.cli.internal.fedpro.TestRti.module;
import static io.tandemsim.cli.internal.fedpro.TestRti.modules;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.UnknownFieldSet;
import io.tandemsim.rti.internal.fedpro.calls.ServiceTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Federation management, FOM modules and the support services, as IEEE 1516.1 describes them. */
class FederationServicesTest {
    private static final long NO_ACTION = 5;

    private final TestRti rti = new TestRti().create("");

    @AfterEach
    void stop() {
        rti.close();
    }

    @Test
    void aFederateConnectsThenJoinsAndLeavesInTheOppositeOrder() {
        StandardClient tug = rti.client();
        tug.refused("NotConnected", Call.LIST_FEDERATIONS);
        tug.call(Call.CONNECT);
        tug.refused("AlreadyConnected", Call.CONNECT);
        tug.refused("FederateNotExecutionMember", Call.OBJECT_CLASS, "Vessel");
        tug.refused("FederationExecutionDoesNotExist", Call.JOIN, "tug", "test", "harbour");
        tug.refused("FederationExecutionAlreadyExists", Call.CREATE, FEDERATION, modules(module(FOM)));
        tug.join("tug", FEDERATION);
        tug.refused("FederateAlreadyExecutionMember", Call.JOIN, "other", "test", FEDERATION);
        rti.client().connect("").refused("FederateNameAlreadyInUse", Call.JOIN, "tug", "test", FEDERATION);
        tug.refused("FederateIsExecutionMember", Call.DISCONNECT);
        tug.refused("FederatesCurrentlyJoined: federation port still has members: tug", Call.DESTROY, FEDERATION);
        tug.refused("InvalidResignAction", Call.RESIGN, 6L);
        tug.call(Call.RESIGN, NO_ACTION);
        tug.call(Call.DESTROY, FEDERATION);
        tug.refused("FederationExecutionDoesNotExist", Call.DESTROY, FEDERATION);
        tug.call(Call.DISCONNECT);
        tug.refused("NotConnected", Call.LIST_FEDERATIONS);
    }

    @Test
    void federationsAreListedAndKeptApart() {
        StandardClient tug = rti.join("tug");
        StandardClient plane = rti.client().connect("");
        plane.refused("CouldNotCreateLogicalTimeFactory", Call.CREATE, "airport", modules(module(FOM)), "Sundial");
        plane.call(Call.CREATE, "airport", modules(module(FOM)), "HLAinteger64Time");
        plane.join("tug", "airport").call(Call.REGISTER_POINT, "start");

        tug.call(Call.LIST_FEDERATIONS);
        tug.call(Call.LIST_MEMBERS, FEDERATION);
        tug.call(Call.LIST_MEMBERS, "station");

        assertThat(tug.heard())
                .containsExactly(
                        "federations [port/HLAfloat64Time, airport/HLAinteger64Time]",
                        "members port [tug/test]",
                        "no-federation station");
    }

    @Test
    void federatesWithNoNameGetDifferentOnes() {
        StandardClient tug = rti.join("tug-2");
        List<String> names = new ArrayList<>(List.of("tug-2"));
        for (int i = 0; i < 2; i++) {
            UnknownFieldSet joined = rti.client().connect("").call(Call.JOIN_UNNAMED, "tug", FEDERATION);
            int handle = Protobuf.handle(Protobuf.inner(joined, 1), 1);
            names.add(Protobuf.text(tug.call(Call.FEDERATE_NAME, handle), 1));
            assertThat(tug.handle(Call.FEDERATE_HANDLE, names.get(i + 1))).isEqualTo(handle);
        }
        assertThat(names).doesNotHaveDuplicates();
    }

    @Test
    void aPointForAllWaitsForLateJoinersButNotForThoseWhoResign() {
        StandardClient tug = rti.join("tug");
        StandardClient pilot = rti.join("pilot");
        tug.call(Call.REGISTER_POINT, "start", "go");
        pilot.call(Call.REGISTER_POINT, "start");
        StandardClient late = rti.join("late");
        assertThat(tug.heard()).containsExactly("registered start", "announce start go");
        assertThat(pilot.heard()).containsExactly("announce start go", "not-registered start 0");
        assertThat(late.heard()).containsExactly("announce start go");

        tug.call(Call.ACHIEVE, "start", true);
        tug.refused("SynchronizationPointLabelNotAnnounced", Call.ACHIEVE, "start", true);
        pilot.call(Call.ACHIEVE, "start", false);
        assertThat(tug.heard()).isEmpty();
        late.call(Call.RESIGN, NO_ACTION);

        assertThat(tug.heard()).containsExactly("synchronized start [" + pilot.handle + "]");
    }

    @Test
    void aPointForSomeInvolvesNobodyElse() {
        StandardClient tug = rti.join("tug");
        StandardClient pilot = rti.join("pilot");
        StandardClient gone = rti.join("gone");
        gone.call(Call.RESIGN, NO_ACTION);
        tug.refused("InvalidFederateHandle", Call.REGISTER_POINT_FOR, "a", "", Set.of(99));
        tug.call(Call.REGISTER_POINT_FOR, "b", "", Set.of(gone.handle));
        tug.call(Call.REGISTER_POINT_FOR, "c", "", Set.of(pilot.handle));
        StandardClient late = rti.join("late");
        pilot.call(Call.ACHIEVE, "c", true);

        assertThat(tug.heard()).containsExactly("not-registered b 1", "registered c");
        assertThat(pilot.heard()).containsExactly("announce c", "synchronized c []");
        assertThat(late.heard()).isEmpty();
    }

    @Test
    void aModuleAtJoinAddsClassesForAllAndChangesNoHandle() throws IOException {
        StandardClient tug = rti.join("tug");
        int vessel = tug.handle(Call.OBJECT_CLASS, "HLAobjectRoot.Vessel");
        String ferries = """
                <objectModel><objects><objectClass><name>HLAobjectRoot</name><objectClass><name>Vessel</name>
                  <objectClass><name>Ferry</name><attribute><name>cars</name></attribute></objectClass>
                </objectClass></objectClass></objects></objectModel>""";

        rti.client().connect("").join("ferry", FEDERATION, module(FOM), zipped(ferries.getBytes(UTF_8)));

        int ferry = tug.handle(Call.OBJECT_CLASS, "Vessel.Ferry");
        assertThat(Protobuf.text(tug.call(Call.OBJECT_CLASS_NAME, ferry), 1)).isEqualTo("HLAobjectRoot.Vessel.Ferry");
        assertThat(tug.handle(Call.OBJECT_CLASS, "Vessel")).isEqualTo(vessel);
        assertThat(tug.handle(Call.ATTRIBUTE, ferry, "flag")).isEqualTo(tug.handle(Call.ATTRIBUTE, vessel, "flag"));
    }

    @Test
    void aModuleThatContradictsTheFomIsRefusedWhole() {
        StandardClient tug = rti.join("tug");
        Object contrary = modules(module(FOM.replace("Tanker", "Barge")), module(FOM.replace("Receive", "TimeStamp")));
        String details =
                ": module.xml gives HLAobjectRoot.Vessel's flag the order TimeStamp, but it already has Receive";
        StandardClient modern = rti.client();
        modern.call(Call.CONNECT);

        modern.refused("InconsistentFOM" + details, Call.JOIN, "a", "test", FEDERATION, contrary);
        rti.client().connect("").refused("InconsistentFDD" + details, Call.JOIN, "a", "test", FEDERATION, contrary);

        tug.refused("NameNotFound", Call.OBJECT_CLASS, "Vessel.Barge");
        tug.refused("NameNotFound", Call.FEDERATE_HANDLE, "a");
    }

    @Test
    void aModuleThatCannotBeReadIsRefusedWithItsFault() throws IOException {
        StandardClient tug = rti.client().connect("");
        Map<Object, String> faults = Map.of(
                module("<objectModel>\n<objects>"), "ErrorReadingFOM: module.xml:2: cannot read the XML",
                module(FOM.replace("HLAobjectRoot", "Root")), "ErrorReadingFOM: module.xml: the object class 'Root'",
                module(FOM.replace(">12<", ">many<")), "ErrorReadingFOM: module.xml:20: the upperBound of berth",
                Protobuf.field(2, "not a zip"), "ErrorReadingFOM: a compressed module must be a zip",
                zipped(new byte[33 << 20]), "ErrorReadingFOM: zipped.xml: the modules are larger than the limit",
                Protobuf.field(3, "file:missing.xml"), "CouldNotOpenFOM: the client sent only the address");

        faults.forEach((module, fault) -> tug.refused(fault, Call.CREATE_WITH_ONE_MODULE, "new", module));

        tug.refused("FederationExecutionDoesNotExist", Call.DESTROY, "new");
    }

    @Test
    void wrongNamesAndHandlesGetTheStandardsExceptions() {
        StandardClient tug = rti.join("tug");
        int vessel = tug.handle(Call.OBJECT_CLASS, "Vessel");
        int cargo = tug.handle(Call.ATTRIBUTE, tug.handle(Call.OBJECT_CLASS, "Vessel.Tanker"), "cargo");

        tug.refused(
                "NameNotFound: the FOM has no object class 'tanker'. Did you mean HLAobjectRoot.Vessel.Tanker?",
                Call.OBJECT_CLASS,
                "tanker");
        tug.refused("NameNotFound", Call.ATTRIBUTE, vessel, "cargo");
        tug.refused("AttributeNotDefined", Call.ATTRIBUTE_NAME, vessel, cargo);
        tug.refused("InvalidAttributeHandle", Call.ATTRIBUTE_NAME, vessel, 999);
        tug.refused("InvalidObjectClassHandle", Call.OBJECT_CLASS_NAME, 999);
        tug.refused("ObjectClassNotDefined", Call.REGISTER, 999);
        tug.refused("InteractionClassNotDefined", Call.PUBLISH, Protobuf.message("odd"));
        tug.refused("InvalidFederateHandle", Call.FEDERATE_NAME, 999);
        assertThat(Protobuf.number(tug.call(Call.UPPER_BOUND, tug.handle(Call.DIMENSION, "berth")), 1))
                .isEqualTo(12);
    }

    /** The ranges are those of saving, directed interactions, ownership transfer, retraction and regions. */
    @ParameterizedTest
    @CsvSource({"23, 34", "40, 42", "52, 55", "66, 67", "78, 86", "105, 105", "109, 123", "148, 150"})
    void anUnsupportedCallFailsAtOnceAndIsNamed(int first, int last) {
        StandardClient tug = rti.join("tug");

        IntStream.rangeClosed(first, last)
                .forEach(number -> assertThatThrownBy(() -> tug.call(number))
                        .hasMessageMatching("RTIinternalError: Tandem does not support [a-z]\\w+"));
    }

    @Test
    void everyCallOfTheProtocolIsKnownAndSurvivesEmptyArguments() {
        for (int number = 1; number <= 179; number++) {
            try (StandardClient federate = rti.join("federate " + number)) {
                federate.call(number);
                assertThat(number).isLessThan(179);
            } catch (StandardClient.Refusal refusal) {
                assertThat(refusal.getMessage().contains("knows no call")).isEqualTo(number == 179);
            }
        }
    }

    @Test
    void theManualGivesTheStateOfEveryService() throws IOException {
        Map<String, Boolean> listed = new HashMap<>();
        for (String row : Files.readAllLines(Path.of("../docs/standard-services.md"))) {
            String[] cells = row.split("\\|", -1);
            if (cells.length > 3 && cells[2].strip().matches("Yes|No|In part")) {
                Pattern.compile("`(\\w+)`")
                        .matcher(cells[1])
                        .results()
                        .forEach(name ->
                                listed.put(name.group(1), !cells[2].strip().equals("No")));
            }
        }

        assertThat(listed).isEqualTo(new ServiceTable().services());
    }

    private static Protobuf.Encoded zipped(byte[] content) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("zipped.xml"));
            zip.write(content);
        }
        return Protobuf.field(2, bytes.toByteArray());
    }
}
