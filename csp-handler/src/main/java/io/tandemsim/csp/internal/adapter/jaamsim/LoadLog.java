package io.tandemsim.csp.internal.adapter.jaamsim;

import io.tandemsim.csp.FederationException;
import io.tandemsim.csp.internal.adapter.RecentLines;
import io.tandemsim.ets.Place;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the log that JaamSim writes as it loads a model. The log repeats each line of the model, and a message follows its line. */
final class LoadLog {
    private static final Pattern MESSAGE = Pattern.compile("\\*\\*\\* ?((?:INPUT )?ERROR|WARNING) ?\\*\\*\\* *(.*)");

    /** One of JaamSim's messages, at the last line of the record that caused it. */
    record Message(Place place, boolean isError, String text) {
        /** A model that has come from another machine often lacks its pictures. They cannot change its results. */
        boolean isAboutAPicture() {
            return text.matches("Entity: \\S+, Keyword: (ImageFile|ColladaFile|SkyboxImage) - .*");
        }
    }

    private LoadLog() {}

    /** {@code file} stands for the place of a message that comes before any line. */
    static List<Message> read(List<String> log, List<ModelText.Line> model, Place file) {
        List<Message> messages = new ArrayList<>();
        int echoed = 0;
        int next = 0;
        while (next < log.size()) {
            String line = log.get(next++);
            Matcher start = MESSAGE.matcher(line);
            if (start.matches()) {
                StringBuilder text = new StringBuilder(start.group(2));
                // An empty line ends the message.
                while (next < log.size() && !log.get(next++).isEmpty()) {
                    text.append('\n').append(log.get(next - 1));
                }
                messages.add(new Message(
                        echoed == 0 ? file : model.get(echoed - 1).place(),
                        start.group(1).endsWith("ERROR"),
                        oneLine(text.toString())));
            } else if (echoed < model.size() && line.equals(model.get(echoed).text())) {
                echoed++;
            }
        }
        return messages;
    }

    /** What JaamSim threw, in its own words. Its own exceptions name the block and the keyword. */
    static String describe(Throwable thrown) {
        String message = thrown.getLocalizedMessage();
        boolean worded = thrown instanceof FederationException
                || thrown.getClass().getName().startsWith("com.jaamsim.");
        return oneLine(message != null && worded ? message : thrown.toString());
    }

    /** JaamSim's messages have several lines, one of which may be only a caret that points into the line above. */
    private static String oneLine(String message) {
        return String.join(
                " ",
                message.lines()
                        .map(line -> RecentLines.printable(line.strip()))
                        .filter(line -> !line.matches("[|^ ]*"))
                        .toList());
    }
}
