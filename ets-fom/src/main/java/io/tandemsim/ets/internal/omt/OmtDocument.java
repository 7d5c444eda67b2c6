package io.tandemsim.ets.internal.omt;

/**
 * One object model, in the form of the HLA Object Model Template (OMT).
 *
 * @param root the {@code objectModel} element
 * @param format the standard that the file was written to, such as "IEEE 1516-2010"
 */
public record OmtDocument(OmtElement root, String format) {
    /** The model's own name, which may be empty. */
    public String name() {
        return root.value("modelIdentification", "name");
    }

    /** Whether the model is a simulation object model (SOM), which describes one federate. */
    public boolean isSom() {
        return root.value("modelIdentification", "type").equalsIgnoreCase("SOM");
    }

    /** The name of the file that the model was read from. */
    public String source() {
        return root.place().source();
    }
}
