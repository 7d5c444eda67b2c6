package io.tandemsim.csp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.tandemsim.ets.Node;
import io.tandemsim.ets.Scenario;
import io.tandemsim.rti.internal.thread.Daemons;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A federate whose package is played by the test, line by line. Its JSON is written with single quotes. */
class ProcessProtocolTest {
    private static final String SCENARIO = """
            time: {end: 100, resolution: 0.5}
            entities: {Part: {size: int}, Other: {}}
            federates: {A: {model: none}, P: {process: {attach: ticket.json, %s}}}
            links:
              - {from: A, to: P, entity: Part, entry: door, travel: 1}
              - {from: P, to: A, entity: Part, entry: x, travel: 1}
            """;

    @TempDir
    Path folder;

    private final List<String> rows = new CopyOnWriteArrayList<>();
    private RelayPackage relay;
    private CompletableFuture<Outcome> run;
    private Socket socket;
    private BufferedReader lines;

    @AfterEach
    void hangUp() throws IOException {
        if (socket != null) {
            socket.close();
        }
    }

    @Test
    void theDocumentedExchangeIsWhatHappens() throws IOException {
        start("notice: 0");
        assertThat(connect())
                .startsWith(
                        "{'type':'start','version':1,'federate':'P','unit':'','resolution':0.5,'warmup':0,'end':100,'seed':1,")
                .endsWith(
                        "'trace':true,'inputs':[{'from':'A','entry':'door','entity':'Part'}],'outputs':[{'to':'A','entity':'Part'}]}");

        assertThat(say("{'type':'done','next':null}"))
                .isEqualTo("{'type':'advance','time':3,'step':2,'inputs':[{'from':'A','entry':'door',"
                        + "'entity':{'type':'Part','id':'A#7','created':1,'attributes':{'size':7}}}]}");
        assertThat(say(
                        "{'type':'record','event':'exit','block':'bin','time':3,'entity':{'type':'Part','id':'A#7','created':1}}\r\n",
                        "{'type':'output','to':'A','now':3,'time':99.1,'entity':{'type':'Part','attributes':{'size':26.0}}}",
                        "{'type':'done','next':null}"))
                .isEqualTo("{'type':'terminate','time':100}");
        say("{'type':'done','results':{'oven':{'type':'station','count':4,'wait.mean':0.5}}}");

        assertThat(relay.log).containsExactly("7@2", "26@200");
        assertThat(rows).containsExactly("6 door RECEIVE 7", "6 bin EXIT 7", "198 out SEND 1");
        assertThat(List.copyOf(run.join().results().values()).get(1).blocks())
                .map(block -> new Results.Block(block.name(), block.type(), block.figures()))
                .isEqualTo(List.of(
                        new Results.Block("oven", "station", Map.of("count", 4L, "wait.mean", 0.5)),
                        new Results.Block("bin", "sink", Map.of("count", 1L, "time_in_system.mean", 2.0))));
    }

    @Test
    void aPackageThatTakesWindowsGetsItsArrivalsAsStopsAndMayGiveSeriesAndNotes() throws IOException {
        start("notice: 0");
        connect();

        assertThat(say("{'type':'done','next':null,'windows':true}"))
                .startsWith("{'type':'window','time':3,'stops':[{'time':3,'inputs':[{'from':'A','entry':'door',");
        say(
                "{'type':'output','after':1,'to':'A','time':3,'entity':{'type':'Part','attributes':{'size':9}}}",
                "{'type':'done','next':null}");
        finish(
                "{'type':'done','results':{'oven':{}},'series':{'oven':{'heat':{'step':50,'values':[1,2.5]}}},'notes':{'fuel':'It ran low.'}}");

        Results results = List.copyOf(run.join().results().values()).get(1);
        assertThat(relay.log).containsExactly("7@2", "9@8");
        assertThat(results.blocks().get(0).series())
                .isEqualTo(Map.of("heat", new Results.Series(50, List.of(1.0, 2.5))));
        assertThat(results.notes()).isEqualTo(Map.of("fuel", "It ran low."));
    }

    @Test
    void aPackageCannotHavePassedMoreStopsThanItWasGiven() throws IOException {
        start("notice: 0");
        connect();
        say("{'type':'done','next':null,'windows':true}");
        say("{'type':'output','after':2,'to':'A','time':3,'entity':{'type':'Part'}}");

        assertThatThrownBy(run::join).hasMessageContaining("'after' must count the stops");
    }

    /** In ticks of 0.5, the present rounds to 3 and the departure to 4.5. Yet the delay between them rounds to the notice of 2. */
    @Test
    void aDepartureThatKeepsItsNoticeButForRoundingTakesTheLaterTick() throws IOException {
        start("notice: 2");
        connect();
        say("{'type':'done','next':null}");
        say(
                "{'type':'output','to':'A','now':2.76,'time':4.74,'entity':{'type':'Part','attributes':{'size':9}}}",
                "{'type':'done','next':null}");
        finish("{'type':'done'}");

        assertThat(run.join().failure()).isEmpty();
        assertThat(relay.log).containsExactly("7@2", "9@12");
    }

    @Test
    void aPackageOfFixedIncrementsStopsOnlyAtThemAndArrivalsWaitForTheNext() throws IOException {
        start("step: 5");
        connect();
        List<String> requests = new ArrayList<>();
        for (String request = say("{'type':'done'}"); request != null; request = say("{'type':'done'}")) {
            requests.add(request);
        }

        assertThat(requests).allMatch(request -> request.matches(".*?'time':\\d*[05][,}].*"));
        assertThat(requests)
                .filteredOn(request -> request.contains("A#7"))
                .singleElement()
                .asString()
                .contains("'time':5,");
        assertThat(run.join().failure()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Segmentation fault | it sent a line that is not JSON: Segmentation fault
            {'type':'done','next':null} and more | not JSON
            [1, 2] | a message must have the 'type'
            {'type':'output','to':'A','time':3,'entity':{'type':'Prat'}} | unknown entity type 'Prat'. The scenario has: Part, Other
            {'type':'output','to':'A','time':3,'entity':{'type':'Other'}} | there is no link for Other to 'A'
            {'type':'output','to':'A','time':3,'entity':{'type':'Part','attributes':{'size':1.5}}} | Part.size must be of type int
            {'type':'output','to':'A','time':3,'entity':{'type':'Part','attributes':{'size':1e999999999}}} | Part.size must be of type int
            {'type':'output','to':'A','time':3,'entity':{'type':'Part','attributes':{'mass':1}}} | Part has no attribute 'mass'
            {'type':'output','to':'A','time':3,'entity':{'type':'Part','id':'17'}} | must be one that Tandem gave
            {'type':'output','to':'A','time':'soon','entity':{'type':'Part'}} | 'time' must be a time
            {'type':'output','to':'A','time':2,'entity':{'type':'Part'}} | something for time 2, when nothing could happen before 3
            {'type':'output','to':'A','time':1e999999999,'entity':{'type':'Part'}} | it had been advanced to 3
            {'type':'output','to':'A','now':3,'time':2,'entity':{'type':'Part'}} | a departure in the past
            {'type':'output','to':'A','now':3,'time':4,'entity':{'type':'Part'}} | broke its lookahead of 3
            {'type':'done','next':3} | advanced to time 3, but still has an event at 3
            {'type':'done'} | 'done' needs 'next'
            {'type':'error','message':'the oven is cold'} | the oven is cold
            """)
    void eachFaultStopsTheRunWithTheNameAndTheCause(String line, String cause) throws IOException {
        start("notice: 2");
        connect();
        say("{'type':'done','next':null}");
        say(line, "{'type':'done','next':null}");

        assertThatThrownBy(run::join)
                .cause()
                .hasMessageStartingWith("federate P failed: ")
                .hasMessageContaining(cause);
    }

    @Test
    void silenceAndHangingUpAreFaultsToo() throws IOException {
        start("timeout: 200ms");
        connect();
        assertThatThrownBy(run::join).hasMessageContaining("federate P failed: it did not answer within 0.2 s");

        socket.close();
        start("timeout: 1min");
        connect();
        socket.close();
        assertThatThrownBy(run::join).hasMessageContaining("federate P failed: the connection was closed");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void onlyThePackageWithTheTokenGetsIn() throws IOException {
        start("notice: 0");
        int port = ticket().get("port").asInt();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("ticket.json"))))
                .isEqualTo("rw-------");

        try (Socket silent = new Socket(InetAddress.getLoopbackAddress(), port)) {
            for (String knock :
                    List.of("{'type':'hello','version':1,'token':'guess'}", "GET / HTTP/1.1", "x".repeat(5000))) {
                open(port);
                assertThat(say(knock)).isNull();
                socket.close();
            }
            assertThat(connect()).contains("'type':'start'");
            assertThat(silent.getInputStream().read()).isEqualTo(-1);
        }
        assertThatThrownBy(() -> new Socket(InetAddress.getLoopbackAddress(), port).close())
                .isInstanceOf(ConnectException.class);
        assertThat(folder.resolve("ticket.json")).doesNotExist();
    }

    @Test
    void anotherVersionIsRefusedAndAnotherFileIsLeftAlone() throws IOException {
        start("notice: 0");
        open(ticket().get("port").asInt());
        say("{'type':'hello','version':2,'token':" + ticket().get("token") + "}");
        assertThatThrownBy(run::join).hasMessageContaining("protocol version 2, but this Tandem speaks version 1");

        Files.writeString(folder.resolve("ticket.json"), "my notes");
        start("notice: 0");
        assertThatThrownBy(run::join).hasMessageContaining("exists, and is not one of Tandem's");
        assertThat(folder.resolve("ticket.json")).hasContent("my notes");
    }

    /** A sends one part, which arrives at time 3. */
    private void start(String settings) throws IOException {
        Scenario scenario = Scenario.of(
                Node.read(Files.writeString(folder.resolve("s.yaml"), SCENARIO.formatted(settings)), warning -> {}));
        relay = new RelayPackage(scenario.links().get(0), 2).holding(2, 7);
        Federation federation = new Federation(
                scenario,
                federate -> federate.index() == 0 ? relay : Adapters.packageOf(scenario, federate),
                OptionalLong.empty());
        Trace trace = (time, block, event, entity, peer) -> rows.add(
                time.ticks() + " " + block + " " + event + " " + entity.id().serial());
        CompletableFuture<Outcome> outcome = new CompletableFuture<>();
        run = outcome;
        Daemons.start("run", () -> {
            try {
                outcome.complete(federation.runInLockStep(federate -> trace));
            } catch (InterruptedException | RuntimeException e) {
                outcome.completeExceptionally(e);
            }
        });
    }

    private JsonNode ticket() throws IOException {
        while (!Files.exists(folder.resolve("ticket.json"))) {
            assertThat(run).isNotDone();
            LockSupport.parkNanos(1_000_000);
        }
        return new ObjectMapper().readTree(folder.resolve("ticket.json").toFile());
    }

    private String connect() throws IOException {
        JsonNode ticket = ticket();
        open(ticket.get("port").asInt());
        return say("\uFEFF{'type':'hello','version':1,'token':" + ticket.get("token") + "}");
    }

    private void open(int port) throws IOException {
        socket = new Socket(InetAddress.getLoopbackAddress(), port);
        lines = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
    }

    /** Lets the part that A sends back arrive, and then gives the results. */
    private void finish(String results) throws IOException {
        assertThat(say("{'type':'done','next':null}")).contains("terminate");
        say(results);
    }

    /** Sends lines, and returns the next request, or null if Tandem hangs up. */
    private String say(String... messages) throws IOException {
        socket.getOutputStream()
                .write((String.join("\n", messages) + "\n").replace('\'', '"').getBytes(UTF_8));
        try {
            String request = lines.readLine();
            return request == null ? null : request.replace('"', '\'');
        } catch (SocketException reset) {
            return null;
        }
    }
}
