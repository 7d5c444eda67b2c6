package io.tandemsim.ets.internal.omt;

import io.tandemsim.ets.internal.encoding.EtsNames;

/** Writes the interactions of a model as an HLA 1.3 FED file, which has no place for datatypes or sharing. */
public final class FedWriter {
    private FedWriter() {}

    public static String write(OmtElement model) {
        StringBuilder text =
                new StringBuilder("""
                ;; The RTI supplies the management classes. Datatypes and sharing are in FOM.xml.
                (FED
                  (Federation %s)
                  (FEDversion v1.3)
                  (spaces)
                  (objects
                    (class ObjectRoot
                      (attribute privilegeToDelete reliable timestamp)
                      (class RTIprivate)
                    )
                  )
                  (interactions
                    (class InteractionRoot reliable timestamp
                      (class RTIprivate reliable receive)
                """.formatted(EtsNames.wireName(model.value("modelIdentification", "name"))));
        model.all("interactions", "interactionClass", "interactionClass").forEach(type -> append(type, "      ", text));
        return text.append("    )\n  )\n)\n").toString();
    }

    private static void append(OmtElement type, String indent, StringBuilder text) {
        text.append(indent).append("(class ").append(type.name());
        text.append(type.value("transportation").equals(DifSchema.BEST_EFFORT) ? " best_effort" : " reliable");
        text.append(type.value("order").equals("TimeStamp") ? " timestamp\n" : " receive\n");
        for (OmtElement parameter : type.all("parameter")) {
            text.append(indent).append("  (parameter ").append(parameter.name()).append(")\n");
        }
        type.all("interactionClass").forEach(subclass -> append(subclass, indent + "  ", text));
        text.append(indent).append(")\n");
    }
}
