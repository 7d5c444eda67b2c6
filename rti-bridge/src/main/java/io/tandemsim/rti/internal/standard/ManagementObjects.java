package io.tandemsim.rti.internal.standard;

import static java.nio.charset.StandardCharsets.UTF_16BE;

import io.tandemsim.rti.internal.objects.FomClass;
import io.tandemsim.rti.internal.objects.FomModule;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;

/**
 * The part of the management object model (MOM) that says who has joined: one object of the class HLAfederate for each
 * federate, with its handle, name and type.
 */
final class ManagementObjects {
    private static final String MANAGER = "HLAobjectRoot.HLAmanager";
    private static final String FEDERATE = MANAGER + ".HLAfederate";
    private static final List<String> ATTRIBUTES = List.of("HLAfederateHandle", "HLAfederateName", "HLAfederateType");

    static final FomModule MODULE = FomModule.of(
            "the management object model",
            List.of(
                    FomModule.ClassDefinition.named(MANAGER, List.of()),
                    FomModule.ClassDefinition.named(FEDERATE, ATTRIBUTES)),
            List.of());

    private ManagementObjects() {}

    static ObjectInstance register(Federate federate) {
        FomClass type = federate.execution.fom.objectClasses().named(FEDERATE);
        ObjectInstance object =
                federate.execution.objects.add(type, Optional.of("HLAfederate" + federate.handle), null);
        List<byte[]> values = List.of(
                ByteBuffer.allocate(8).putInt(4).putInt(federate.handle).array(),
                unicodeString(federate.name),
                unicodeString(federate.type));
        for (int i = 0; i < ATTRIBUTES.size(); i++) {
            object.rtiValues.put(type.member(ATTRIBUTES.get(i)).handle(), values.get(i));
        }
        object.owned.addAll(object.rtiValues.keySet());
        federate.execution.objects.offer(object);
        return object;
    }

    private static byte[] unicodeString(String text) {
        return ByteBuffer.allocate(4 + 2 * text.length())
                .putInt(text.length())
                .put(text.getBytes(UTF_16BE))
                .array();
    }
}
