package io.tandemsim.ets.internal.datafile;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A cell's text, and how strongly it suggests that its row is a total or another statistic. */
record SummaryLabel(String text, Strength strength, Statistic statistic) {
    static final SummaryLabel NONE = new SummaryLabel("", Strength.NONE, Statistic.OTHER);

    /** Anything longer is a remark, which may mention an average without being one. */
    private static final int MOST_WORDS = 6;

    /** From weakest to strongest. */
    enum Strength {
        NONE,
        /** Often a name as well: "Max", "Count", "Total hip replacement". */
        WEAK,
        /** Usually a summary: "Early Total", "Average time". */
        PHRASE,
        /** Nothing but the statistic: "Total", "Std dev". */
        BARE
    }

    /** What the label says that the row holds. */
    enum Statistic {
        SUM,
        MEAN,
        COUNT,
        MIN,
        MAX,
        OTHER
    }

    private static final Map<String, Statistic> STRONG = table(Map.of(
            Statistic.SUM,
            "σ total totals subtotal subtotals sum summe gesamt gesamtsumme zwischensumme ergebnis gesamtergebnis insgesamt"
                    + " somme totaux suma totales totale somma soma totaal subtotaal eindtotaal summa totalt razem celkem"
                    + " yhteensä összesen toplam итого итог всего сумма 合計 合计 小計 小计 総計 总计 總計 集計 汇总 합계 소계 총계",
            Statistic.MEAN,
            "ø average averages avg mean mittelwert durchschnitt moyenne promedio média gemiddelde średnia среднее 平均 平均值 平均値 평균",
            Statistic.OTHER,
            "median stabw stdev stddev deviation variance percentile quartile standardabweichung médiane mediana écart desviación"
                    + " 中央値 標準偏差 标准差"));

    private static final Map<String, Statistic> WEAK = table(Map.of(
            Statistic.SUM, "all overall result totalen som 計",
            Statistic.MEAN, "media",
            Statistic.COUNT, "count n rows records anzahl nombre 件数",
            Statistic.MIN, "min minimum lowest shortest earliest mínimo minimo 最小 最小値 最小值",
            Statistic.MAX, "max maximum highest longest latest máximo massimo 最大 最大値 最大值",
            Statistic.OTHER, "sd std dev var mode range iqr cv se p50 p90 p95 p99"));

    /** Words that leave a label as bare as it was: "Grand total", "Standard deviation", "Total général". */
    private static final Set<String> MODIFIERS = Set.of(
            "grand",
            "sub",
            "sous",
            "overall",
            "standard",
            "std",
            "st",
            "dev",
            "général",
            "general",
            "geral",
            "complessivo",
            "общий",
            "type",
            "th",
            "estándar");

    /** Words that make a phrase of a statistic before them: "Total time", "Average of week 1". */
    private static final Set<String> OBJECTS = Set.of(
            "of",
            "for",
            "all",
            "per",
            "time",
            "times",
            "duration",
            "seconds",
            "minutes",
            "hours",
            "days",
            "min",
            "mins",
            "s",
            "h",
            "orders",
            "rows",
            "records",
            "value",
            "cycle",
            "wait");

    /** What exports write before their date, below the table. */
    private static final Pattern STAMP = Pattern.compile(
            "(exported|generated|printed|created|updated|run) (on|at)|(export|report|print|run) (date|time)|std? dev");

    /** Totals in languages that join their words. */
    private static final Pattern COMPOUND = Pattern.compile("gesamt.+|.+(summe|合計|合计|小計|小计|集計|汇总|합계|소계)");

    private static final Pattern PERCENTILE = Pattern.compile("(25|50|75|90|95|99)%");

    private static final Pattern NOT_LETTERS = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\d)(?=th)");

    static SummaryLabel of(String text) {
        if (text.length() > CellText.LONGEST_VALUE) {
            return NONE;
        }
        List<String> words = Stream.of(NOT_LETTERS.split(text.toLowerCase(Locale.ROOT), -1))
                .filter(word -> !word.isEmpty())
                .toList();
        if (words.size() > MOST_WORDS) {
            return NONE;
        }
        for (int at = 0; at < words.size(); at++) {
            Statistic statistic = STRONG.get(words.get(at));
            if (statistic != null) {
                return new SummaryLabel(text, strength(words, at), statistic);
            }
        }
        if (isSymbol(text)) {
            return new SummaryLabel(text, Strength.WEAK, text.endsWith("%") ? Statistic.OTHER : Statistic.SUM);
        }
        if (words.size() == 1 && COMPOUND.matcher(words.get(0)).matches()) {
            return new SummaryLabel(text, Strength.PHRASE, Statistic.SUM);
        }
        if (text.endsWith(":")
                || (words.size() == 2 && STAMP.matcher(String.join(" ", words)).matches())) {
            return new SummaryLabel(text, Strength.BARE, weakStatistic(words).statistic);
        }
        SummaryLabel weak = weakStatistic(words);
        return new SummaryLabel(text, weak.strength, weak.statistic);
    }

    /** Whether the text is a label with no letters: SAP's asterisks for a total, a sum sign, or a percentile such as 75%. */
    static boolean isSymbol(String text) {
        return text.startsWith("*")
                ? text.chars().allMatch(c -> c == '*')
                : text.equals("\u2211") || PERCENTILE.matcher(text).matches();
    }

    private static Strength strength(List<String> words, int at) {
        if (words.stream().allMatch(word -> STRONG.containsKey(word) || MODIFIERS.contains(word))) {
            return Strength.BARE;
        }
        return at == words.size() - 1 || OBJECTS.contains(words.get(at + 1)) ? Strength.PHRASE : Strength.WEAK;
    }

    /** A weak word counts alone, before an object as in "Max time", or after a group's name as in "Early Count". */
    private static SummaryLabel weakStatistic(List<String> words) {
        if (words.stream().anyMatch(CellText::isDigits)) {
            return NONE; // Such as "about 5 min".
        }
        boolean leads = words.size() == 1 || (words.size() > 1 && OBJECTS.contains(words.get(1)));
        Statistic statistic = words.isEmpty() ? null : WEAK.get(words.get(leads ? 0 : words.size() - 1));
        return statistic == null ? NONE : new SummaryLabel("", Strength.WEAK, statistic);
    }

    private static Map<String, Statistic> table(Map<Statistic, String> words) {
        Map<String, Statistic> table = new HashMap<>();
        words.forEach((statistic, list) -> Stream.of(list.split(" ")).forEach(word -> table.put(word, statistic)));
        return table;
    }
}
