package io.tandemsim.ets.internal.omt;

import io.tandemsim.ets.Finding;
import io.tandemsim.ets.ScenarioException;
import io.tandemsim.ets.internal.text.SourceFile;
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

/**
 * Validates files against an XML schema. Violations are only warnings, since published reference FOMs have them too.
 */
public final class SchemaValidator {
    private static final int MOST_LISTED = 10;

    private final Path schemaFile;
    private final Schema schema;

    public SchemaValidator(Path file) {
        this.schemaFile = file;
        SourceFile source = SourceFile.of(file, warning -> {});
        try {
            SchemaFactory factory = SchemaFactory.newDefaultInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
            this.schema = factory.newSchema(saxSource(OmtFileReader.text(source)));
        } catch (SAXException e) {
            throw new ScenarioException(
                    source.at(XmlReader.line(e)), "cannot use this as a schema: " + e.getMessage(), e);
        }
    }

    public List<Finding> validate(Path file) {
        SourceFile source = SourceFile.of(file, warning -> {});
        String text = OmtFileReader.text(source);
        if (!OmtFileReader.isXml(text)) {
            return List.of(new Finding(false, source.at(0), "this is not XML, so no schema applies to it"));
        }
        List<Exception> violations = violations(text);
        List<Finding> findings = new ArrayList<>();
        violations.stream()
                .limit(MOST_LISTED)
                .forEach(e -> findings.add(new Finding(
                        false,
                        source.at(XmlReader.line(e)),
                        "fails " + schemaFile.getFileName() + ": "
                                + String.valueOf(e.getMessage()).replaceAll("\\s+", " "))));
        if (violations.size() > MOST_LISTED) {
            findings.add(
                    new Finding(false, source.at(0), "and " + (violations.size() - MOST_LISTED) + " more like these"));
        }
        return findings;
    }

    private List<Exception> violations(String text) {
        List<Exception> violations = new ArrayList<>();
        Validator validator = schema.newValidator();
        validator.setErrorHandler(new DefaultHandler2() {
            @Override
            public void error(SAXParseException e) {
                violations.add(e);
            }
        });
        try {
            validator.validate(saxSource(text));
        } catch (SAXException | IOException e) {
            violations.add(e);
        }
        return violations;
    }

    private static SAXSource saxSource(String text) throws SAXException {
        return new SAXSource(XmlReader.secureParser(true), new InputSource(new StringReader(text)));
    }
}
