package io.tandemsim.ets.internal.omt;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.tandemsim.ets.Place;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.ErrorText;
import io.tandemsim.ets.internal.text.InputLimits;
import io.tandemsim.ets.internal.text.SourceFile;
import io.tandemsim.ets.internal.text.TextDecoder;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.DefaultHandler2;

/** Parses XML into {@link OmtElement}s, ignoring namespaces. It opens no file or address that the XML refers to. */
final class XmlReader extends DefaultHandler2 {
    private static final Pattern DECLARATION = Pattern.compile("\\A\\s*<\\?xml\\s[^>]*>");
    private static final Pattern ENCODING = Pattern.compile("encoding\\s*=\\s*[\"']([A-Za-z][\\w.:-]*)");

    private record OpenElement(OmtElement start, StringBuilder text, List<OmtElement> children) {}

    private final SourceFile source;
    private final Deque<OpenElement> open = new ArrayDeque<>();
    private @Nullable Locator locator;
    private @Nullable OmtElement root;
    private int elementCount;

    private XmlReader(SourceFile source) {
        this.source = source;
    }

    /**
     * Decodes an XML file. The declared encoding is used only if it is a code page and the bytes are not valid UTF-8,
     * because editors often change a file's encoding and leave the declaration as it was.
     */
    static String decode(byte[] bytes, SourceFile source) {
        Matcher declaration = DECLARATION.matcher(new String(bytes, 0, Math.min(bytes.length, 500), US_ASCII));
        Matcher encoding = ENCODING.matcher(declaration.find() ? declaration.group() : "");
        boolean codePage = encoding.find()
                && !encoding.group(1).matches("(?i)utf.*|ucs.*|unicode|(us-)?ascii")
                && Charset.isSupported(encoding.group(1));
        String text = codePage && new String(bytes, UTF_8).contains("\uFFFD")
                ? new String(bytes, Charset.forName(encoding.group(1)))
                : TextDecoder.decode(bytes, source);
        // Remove the declaration, keeping its line breaks. The parser would refuse even a blank line before it.
        return DECLARATION.matcher(text).replaceFirst(match -> match.group().replaceAll("[^\r\n]", ""));
    }

    static OmtElement parse(String text, SourceFile source) {
        XmlReader handler = new XmlReader(source);
        try {
            XMLReader reader = secureParser(false);
            reader.setContentHandler(handler);
            reader.setErrorHandler(handler);
            reader.parse(new InputSource(new StringReader(text)));
        } catch (SAXException | IOException e) {
            throw new ScenarioException(source.at(line(e)), "cannot read the XML: " + e.getMessage(), e);
        }
        return requireNonNull(handler.root);
    }

    /** A parser that loads no external entities or DTDs, and limits how far internal entities can expand. */
    static XMLReader secureParser(boolean namespaces) throws SAXException {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setNamespaceAware(namespaces);
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            XMLReader reader = factory.newSAXParser().getXMLReader();
            reader.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            reader.setProperty("jdk.xml.totalEntitySizeLimit", Integer.toString(InputLimits.MAX_FILE_BYTES));
            reader.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
            reader.setProperty("jdk.xml.maxElementDepth", Integer.toString(2 * InputLimits.MAX_DEPTH));
            return reader;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("the JDK's own parser has these features", e);
        }
    }

    /** The line that a parser's error is on, or 0 if the error has none. */
    static int line(Exception e) {
        return e instanceof SAXParseException located ? Math.max(located.getLineNumber(), 0) : 0;
    }

    @Override
    public void setDocumentLocator(Locator documentLocator) {
        locator = documentLocator;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes attributes) {
        if (open.size() >= InputLimits.MAX_DEPTH) {
            throw new ScenarioException(
                    currentPlace(), "elements are nested deeper than the limit of " + InputLimits.MAX_DEPTH);
        }
        if (++elementCount > InputLimits.MAX_ELEMENTS) {
            throw new ScenarioException(
                    currentPlace(), "the file has more elements than the limit of " + InputLimits.MAX_ELEMENTS);
        }
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < attributes.getLength(); i++) {
            values.put(attributes.getQName(i), attributes.getValue(i).strip());
        }
        String tag = name.substring(name.indexOf(':') + 1);
        open.push(new OpenElement(
                new OmtElement(tag, "", values, List.of(), currentPlace()), new StringBuilder(), new ArrayList<>()));
    }

    @Override
    public void characters(char[] characters, int start, int length) {
        open.element().text().append(characters, start, length);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        OpenElement ended = open.pop();
        OmtElement element =
                ended.start().withText(ended.text().toString().strip()).with(List.copyOf(ended.children()));
        if (open.isEmpty()) {
            root = element;
        } else {
            open.element().children().add(element);
        }
    }

    @Override
    public void skippedEntity(String name) {
        source.warnings()
                .accept(currentPlace() + ": the entity " + ErrorText.quote(name)
                        + " is defined outside this file, so it is left out");
    }

    private Place currentPlace() {
        return source.at(locator == null ? 0 : locator.getLineNumber());
    }
}
