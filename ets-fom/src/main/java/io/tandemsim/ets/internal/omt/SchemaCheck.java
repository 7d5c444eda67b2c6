package io.tandemsim.ets.internal.omt;

import io.tandemsim.ets.Finding;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.Origin;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.XMLConstants;
import javax.xml.transform.sax.SAXSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import javax.xml.validation.Validator;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.ext.DefaultHandler2;

/** Holds files against an XML schema. Departures are only warnings, since reference FOMs have them too. */
public final class SchemaCheck {
    private static final int MOST_LISTED = 10;

    private final Path name;
    private final Schema schema;

    public SchemaCheck(Path file) {
        this.name = file;
        Origin origin = Origin.of(file, warning -> {});
        try {
            SchemaFactory factory = SchemaFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
            this.schema = factory.newSchema(source(ModelFile.text(origin)));
        } catch (SAXException e) {
            throw new ScenarioException(origin.at(line(e)), "cannot use this as a schema: " + e.getMessage(), e);
        }
    }

    public List<Finding> of(Path file) {
        Origin origin = Origin.of(file, warning -> {});
        String text = ModelFile.text(origin);
        if (!ModelFile.isXml(text)) {
            return List.of(new Finding(false, origin.at(0), "this is not XML, so no schema applies to it"));
        }
        List<Exception> departures = departures(text);
        List<Finding> findings = new ArrayList<>();
        departures.stream()
                .limit(MOST_LISTED)
                .forEach(e -> findings.add(new Finding(
                        false,
                        origin.at(line(e)),
                        "fails " + name.getFileName() + ": "
                                + String.valueOf(e.getMessage()).replaceAll("\\s+", " "))));
        if (departures.size() > MOST_LISTED) {
            findings.add(
                    new Finding(false, origin.at(0), "and " + (departures.size() - MOST_LISTED) + " more like these"));
        }
        return findings;
    }

    private List<Exception> departures(String text) {
        List<Exception> departures = new ArrayList<>();
        Validator validator = schema.newValidator();
        validator.setErrorHandler(new DefaultHandler2() {
            @Override
            public void error(SAXParseException e) {
                departures.add(e);
            }
        });
        try {
            validator.validate(source(text));
        } catch (SAXException | IOException e) {
            departures.add(e);
        }
        return departures;
    }

    private static SAXSource source(String text) throws SAXException {
        return new SAXSource(XmlReader.guarded(true), new InputSource(new StringReader(text)));
    }

    private static int line(Exception e) {
        return e instanceof SAXParseException located ? Math.max(located.getLineNumber(), 0) : 0;
    }
}
