package io.tandemsim.ets.internal.omt;

import java.io.StringWriter;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** Writes a model as 1516-2010 XML, with its elements in the order of the schema. */
public final class XmlWriter {
    private XmlWriter() {}

    public static String write(OmtElement model) {
        StringWriter text = new StringWriter();
        try {
            XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
            xml.writeStartDocument("UTF-8", "1.0");
            Map<String, String> namespaces = new TreeMap<>(Map.of(
                    "xmlns", DifSchema.NAMESPACE,
                    "xmlns:xsi", XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI,
                    "xsi:schemaLocation",
                            DifSchema.NAMESPACE
                                    + " http://standards.ieee.org/downloads/1516/1516.2-2010/IEEE1516-DIF-2010.xsd"));
            write(model.withAttributes(namespaces), "\n", xml);
            xml.writeEndDocument();
            xml.close();
        } catch (XMLStreamException e) {
            throw new IllegalStateException("writing to a string cannot fail", e);
        }
        return text + "\n";
    }

    private static void write(OmtElement element, String newLine, XMLStreamWriter xml) throws XMLStreamException {
        xml.writeCharacters(newLine);
        boolean empty = element.children().isEmpty() && element.text().isEmpty();
        if (empty) {
            xml.writeEmptyElement(element.tag());
        } else {
            xml.writeStartElement(element.tag());
        }
        for (Map.Entry<String, String> attribute : new TreeMap<>(element.attributes()).entrySet()) {
            xml.writeAttribute(attribute.getKey(), attribute.getValue());
        }
        for (String tag : DifSchema.childTags(element.tag())) {
            for (OmtElement child : element.all(tag)) {
                write(child, newLine + "  ", xml);
            }
        }
        if (!empty) {
            xml.writeCharacters(element.children().isEmpty() ? legal(element.text()) : newLine);
            xml.writeEndElement();
        }
    }

    /** Replaces the few code points that XML cannot hold, such as half a surrogate pair. */
    private static String legal(String text) {
        return text.replaceAll("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]", "\uFFFD");
    }
}
