package io.tandemsim.ets.internal.text;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** The names of units of simulated time. Months and years are not among them, since their length varies. */
public final class TimeUnits {
    public static final BigDecimal MINUTE = BigDecimal.valueOf(60);
    public static final BigDecimal HOUR = BigDecimal.valueOf(3600);
    public static final BigDecimal DAY = BigDecimal.valueOf(86_400);

    /** Each line is a length in seconds, and then its names: in English first, and then in other languages. */
    private static final Map<String, BigDecimal> SECONDS = table("""
            0.000000001 ns nanosecond nanoseconds
            0.000001 us µs μs microsecond microseconds
            0.001 ms msec msecs millis millisecond milliseconds millisekunden мс ミリ秒 毫秒
            1 s sec secs second seconds sek sekunde sekunden sekunder seconde secondes seconden secondi seg segundo segundos сек секунды 秒 초
            60 m min mins minute minutes mn minuten minuter minutter minuut minuti minuto minutos minuty мин минут минуты 分 分間 分钟 分鐘 분
            3600 h hr hrs hour hours std stunde stunden heure heures hora horas ora ore uur uren timmar godz ч час часы часов 時間 小时 小時 시간
            86400 d day days tag tage jour jours día días dia dias giorno giorni dag dagen dagar dni дн дни дней 日 日間 天 일
            604800 w wk wks week weeks woche wochen semaine semaines semana semanas settimane weken нед 週 週間 周 주
            """);

    private TimeUnits() {}

    /** The length in seconds of the unit with this name, which may be in any letter case and end in a full stop. */
    public static Optional<BigDecimal> seconds(String name) {
        String word = name.toLowerCase(Locale.ROOT);
        return Optional.ofNullable(SECONDS.get(word.endsWith(".") ? word.substring(0, word.length() - 1) : word));
    }

    private static Map<String, BigDecimal> table(String lines) {
        Map<String, BigDecimal> table = new HashMap<>();
        lines.lines().map(line -> line.split(" ", -1)).forEach(words -> {
            for (int i = 1; i < words.length; i++) {
                table.put(words[i], new BigDecimal(words[0]));
            }
        });
        return table;
    }
}
