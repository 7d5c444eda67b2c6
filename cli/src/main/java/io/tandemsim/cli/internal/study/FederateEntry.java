package io.tandemsim.cli.internal.study;

import static io.tandemsim.cli.internal.files.JsonFile.endObject;
import static io.tandemsim.cli.internal.files.JsonFile.field;
import static io.tandemsim.cli.internal.files.JsonFile.list;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import io.tandemsim.csp.Lookahead;
import io.tandemsim.ets.Shared;
import java.io.IOException;
import java.util.List;

/**
 * What a {@link StudyHeader} says of one federate.
 *
 * @param keyword its kind, as a scenario writes it
 * @param checksum its {@link ModelChecksum}; empty if the file has none of its results
 * @param shares the names of the things that it shares with others
 */
record FederateEntry(String keyword, String checksum, List<String> shares, List<LinkEntry> lookaheads) {
    /** A {@link Lookahead} whose link is given by its index. */
    record LinkEntry(int link, long ticks, long derived, String origin) {}

    boolean hasResults() {
        return !checksum.isEmpty();
    }

    FederateEntry coupled(List<Lookahead> outgoing, List<Shared> shared) {
        return new FederateEntry(
                keyword,
                checksum,
                shared.stream()
                        .filter(each -> each.kind() != Shared.Kind.PLACES)
                        .map(Shared::name)
                        .toList(),
                outgoing.stream()
                        .map(each -> new LinkEntry(each.link().index(), each.ticks(), each.derived(), each.origin()))
                        .toList());
    }

    /** The words on where a lookahead comes from can name a model's blocks and their times. */
    FederateEntry withoutOrigins() {
        return new FederateEntry(
                keyword,
                checksum,
                shares,
                lookaheads.stream()
                        .map(each -> new LinkEntry(each.link, each.ticks, each.derived, ""))
                        .toList());
    }

    void write(JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("kind", keyword);
        json.writeStringField("checksum", checksum);
        json.writeFieldName("shares");
        json.writeArray(shares.toArray(String[]::new), 0, shares.size());
        json.writeArrayFieldStart("lookaheads");
        for (LinkEntry each : lookaheads) {
            json.writeStartObject();
            json.writeNumberField("link", each.link);
            json.writeNumberField("ticks", each.ticks);
            json.writeNumberField("derived", each.derived);
            json.writeStringField("origin", each.origin);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    static FederateEntry read(JsonParser json) throws IOException {
        FederateEntry entry = new FederateEntry(
                field(json, "kind").getText(),
                field(json, "checksum").getText(),
                list(field(json, "shares"), JsonParser::getText),
                list(field(json, "lookaheads"), FederateEntry::readLink));
        return endObject(json, entry);
    }

    private static LinkEntry readLink(JsonParser json) throws IOException {
        LinkEntry link = new LinkEntry(
                field(json, "link").getIntValue(),
                field(json, "ticks").getLongValue(),
                field(json, "derived").getLongValue(),
                field(json, "origin").getText());
        return endObject(json, link);
    }
}
