package io.tandemsim.ets.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameSuggestionsTest {
    private static final List<String> KNOWN =
            List.of("a", "to", "time", "type", "stack", "servers", "exponential", "lognormal", "WPL");

    @ParameterizedTest
    @CsvSource({
        "stakc, stack",
        "severs, servers",
        "TIME, time",
        "\uff54\uff4f, to",
        "wlp, WPL",
        "ot, to",
        "log-normal, lognormal",
        "exp, exponential",
        "service_time, time",
        "warehouse,",
        "mtbf,",
        "poisson,",
        "b,",
        "at,",
        "total,",
        "size,",
        "'',"
    })
    void onlyANearNameIsSuggested(String written, String suggested) {
        assertThat(NameSuggestions.nearest(written, KNOWN)).isEqualTo(Optional.ofNullable(suggested));
    }

    @Test
    void withNoNearNameTheChoicesAreListed() {
        assertThat(NameSuggestions.hint("warehouse", List.of("saw"))).isEqualTo(" Valid here: saw.");
        assertThat(NameSuggestions.hint("sae", List.of("saw"))).isEqualTo(" Did you mean 'saw'?");
    }
}
