package io.tandemsim.strict;

import hla.rti1516e.exceptions.RTIexception;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/** A federation execution. Whoever uses one holds the lock of {@link #ALL}. */
final class StrictFederation {
    static final Map<String, StrictFederation> ALL = new HashMap<>();

    final String timeRepresentation;
    final Map<String, StrictMember> members = new LinkedHashMap<>();

    /** The full names of the interaction classes, and of their parameters. */
    final Set<String> names = new HashSet<>();

    /** Who has yet to achieve each point. */
    final Map<String, Set<StrictMember>> points = new LinkedHashMap<>();

    long sent;

    StrictFederation(String timeRepresentation) {
        this.timeRepresentation = timeRepresentation;
    }

    void read(URL[] modules) throws RTIexception {
        for (URL module : modules) {
            Values.require(module.getProtocol().equals("file"), "a module must be a file");
            try (InputStream in = module.openStream()) {
                NodeList found = DocumentBuilderFactory.newDefaultInstance()
                        .newDocumentBuilder()
                        .parse(in)
                        .getElementsByTagName("name");
                for (int i = 0; i < found.getLength(); i++) {
                    names.add(fullName((Element) found.item(i).getParentNode()));
                }
            } catch (IOException | SAXException | ParserConfigurationException e) {
                throw new RTIexception("cannot read " + module + ": " + e);
            }
        }
    }

    private static String fullName(Element element) {
        if (!element.getTagName().matches("interactionClass|parameter")) {
            return "";
        }
        String above = fullName((Element) element.getParentNode());
        return (above.isEmpty() ? "" : above + ".")
                + element.getElementsByTagName("name").item(0).getTextContent();
    }

    void resign(StrictMember member) {
        members.remove(member.name);
        members.values().stream()
                .filter(other -> other.watching)
                .forEach(other -> other.callbacks.add(
                        ambassador -> ambassador.removeObjectInstance(new Values.Handle(member.name))));
        points.values().forEach(waiting -> waiting.remove(member));
        settle();
    }

    /** The earliest timestamp that could still be sent to a federate. One that is in a NER may be woken to send. */
    double galt(StrictMember member) {
        double earliestMessage = members.values().stream()
                .filter(each -> each.regulating)
                .mapToDouble(each -> each.target() + each.lookahead)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        return members.values().stream()
                .filter(other -> other != member && other.regulating)
                .mapToDouble(other -> (other.request == StrictMember.Request.NER
                                ? Math.min(other.target(), earliestMessage)
                                : other.target())
                        + other.lookahead)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    /** Delivers, grants and synchronises whatever now can be. */
    void settle() {
        for (StrictMember member : members.values()) {
            if (!member.constrained || member.asynchronous || member.advancing) {
                member.callbacks.addAll(member.untimed);
                member.untimed.clear();
            }
            if (member.request != null && mayGrant(member)) {
                member.grant(member.target(), member.target());
            }
        }
        for (String label : List.copyOf(points.keySet())) {
            if (points.get(label).isEmpty()) {
                points.remove(label);
                members.values()
                        .forEach(member ->
                                member.callbacks.add(ambassador -> ambassador.federationSynchronized(label, null)));
            }
        }
        wakeAll();
    }

    private boolean mayGrant(StrictMember member) {
        double galt = galt(member);
        return !member.constrained
                || StrictFactory.hasFault("tar")
                || member.target() < galt
                || (member.request == StrictMember.Request.TARA && member.target() == galt);
    }

    private static void wakeAll() {
        synchronized (ALL) {
            ALL.notifyAll();
        }
    }
}
