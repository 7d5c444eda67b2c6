package io.tandemsim.ets.internal.datafile;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A set of lines, held as ranges. */
final class LineSet {
    private static final Pattern RANGE = Pattern.compile("(\\d{1,9}) ?(- ?(\\d{1,9})?)?");

    private static final int MOST_SHOWN = 8;

    /** The last line of each range, by its first line. Ranges neither overlap nor touch. */
    private final TreeMap<Integer, Integer> ranges = new TreeMap<>();

    /** Adds lines written as 7, 9-12 or 40-, which runs to the end of the file. Returns false for any other text. */
    boolean add(String text) {
        Matcher range = RANGE.matcher(text);
        if (!range.matches()) {
            return false;
        }
        int first = Integer.parseInt(range.group(1));
        int last = range.group(2) == null
                ? first
                : range.group(3) == null ? Integer.MAX_VALUE - 1 : Integer.parseInt(range.group(3));
        if (first < 1 || last < first) {
            return false;
        }
        add(first, last);
        return true;
    }

    void add(int line) {
        add(line, line);
    }

    private void add(int first, int last) {
        Map.Entry<Integer, Integer> near = ranges.floorEntry(last + 1);
        while (near != null && near.getValue() >= first - 1) {
            first = Math.min(first, near.getKey());
            last = Math.max(last, near.getValue());
            ranges.remove(near.getKey());
            near = ranges.floorEntry(last + 1);
        }
        ranges.put(first, last);
    }

    boolean contains(int line) {
        Map.Entry<Integer, Integer> range = ranges.floorEntry(line);
        return range != null && line <= range.getValue();
    }

    int first() {
        return ranges.firstKey();
    }

    int size() {
        return ranges.entrySet().stream()
                .mapToInt(range -> range.getValue() - range.getKey() + 1)
                .sum();
    }

    /** Such as "line 7" or "lines 2-9, 12". A long list is cut short. */
    @Override
    public String toString() {
        List<String> shown = new ArrayList<>();
        ranges.forEach((first, last) -> {
            if (shown.size() < MOST_SHOWN - 1 || first.equals(ranges.lastKey())) {
                shown.add(first + (first.equals(last) ? "" : "-" + last));
            } else if (shown.size() < MOST_SHOWN) {
                shown.add("...");
            }
        });
        return (size() == 1 ? "line " : "lines ") + String.join(", ", shown);
    }
}
