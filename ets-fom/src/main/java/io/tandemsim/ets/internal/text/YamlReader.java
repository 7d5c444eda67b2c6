package io.tandemsim.ets.internal.text;

import io.tandemsim.ets.ScenarioException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionEndEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/**
 * Parses YAML and reports its values to a {@link ParseListener}. It uses the parser's events because they carry lines
 * and anchors, and leave scalars untyped.
 */
public final class YamlReader {
    private YamlReader() {}

    public static void parse(String text, SourceFile source, ParseListener listener) {
        // The parser copies the word or comment that it is in whenever it refills its buffer. Few refills keep that
        // linear.
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(Math.max(1024, text.length() / 32))
                .build();
        YamlTypingCheck typing = new YamlTypingCheck(source);
        try {
            for (Event event : new Parse(settings).parseString(text)) {
                typing.accept(event);
                accept(event, listener);
            }
        } catch (MarkedYamlEngineException e) {
            int started = line(e.getContextMark());
            String context = started == 0 ? "" : " (" + e.getContext() + " that starts on line " + started + ")";
            throw new ScenarioException(
                    source.at(line(e.getProblemMark())),
                    "not valid YAML: " + e.getProblem() + context + invisibleSpace(text) + ErrorText.codeFence(text),
                    e);
        } catch (ReaderException e) {
            int line = TextDecoder.lineAfter(text.substring(0, Math.max(0, text.indexOf(e.getCodePoint()))));
            throw new ScenarioException(
                    source.at(line), String.format("not valid YAML: it holds character U+%04X", e.getCodePoint()), e);
        } catch (YamlEngineException e) {
            throw new ScenarioException(source.at(0), "not valid YAML: " + e.getMessage(), e);
        }
    }

    /**
     * A hint for the error message if the text has a no-break space. Text pasted from a web page or a word processor
     * often has them, and they look like ordinary spaces.
     */
    private static String invisibleSpace(String text) {
        int at = text.indexOf('\u00a0');
        return at < 0
                ? ""
                : ". Line " + TextDecoder.lineAfter(text.substring(0, at))
                        + " has a no-break space, which YAML does not take for a space";
    }

    private static void accept(Event event, ParseListener listener) {
        int line = line(event.getStartMark());
        if (event instanceof ScalarEvent scalar) {
            boolean absent = scalar.isPlain() && scalar.getValue().isEmpty();
            listener.scalar(absent ? null : scalar.getValue(), line, anchor(scalar));
        } else if (event instanceof AliasEvent alias) {
            listener.alias(alias.getAlias().getValue(), line);
        } else if (event instanceof CollectionStartEvent start) {
            listener.startCollection(start instanceof MappingStartEvent, line, anchor(start));
        } else if (event instanceof CollectionEndEvent) {
            listener.endCollection();
        }
    }

    private static @Nullable String anchor(NodeEvent event) {
        return event.getAnchor().map(Anchor::getValue).orElse(null);
    }

    private static int line(Optional<Mark> mark) {
        return mark.map(found -> found.getLine() + 1).orElse(0);
    }
}
