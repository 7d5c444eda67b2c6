package io.tandemsim.cli.internal.fedpro;

import static org.assertj.core.api.Assertions.assertThat;

import io.tandemsim.rti.Endpoint;
import io.tandemsim.rti.internal.fedpro.FederateProtocolServer;
import io.tandemsim.rti.internal.fedpro.ListingClient;
import io.tandemsim.rti.internal.fedpro.ServerSettings;
import io.tandemsim.rti.internal.standard.StandardRti;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;

/** A general RTI on a free port of loopback, with the clients that a test has opened to it. */
final class TestRti implements AutoCloseable {
    static final String FEDERATION = "port";

    static final String FOM = """
            <objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
              <objects><objectClass><name>HLAobjectRoot</name>
                <objectClass><name>Vessel</name>
                  <attribute><name>position</name><order>TimeStamp</order></attribute>
                  <attribute><name>flag</name><order>Receive</order></attribute>
                  <objectClass><name>Tanker</name>
                    <attribute><name>cargo</name><order>TimeStamp</order><transportation>HLAbestEffort</transportation></attribute>
                  </objectClass>
                </objectClass>
              </objectClass></objects>
              <interactions><interactionClass><name>HLAinteractionRoot</name>
                <interactionClass><name>Signal</name><order>TimeStamp</order>
                  <parameter><name>text</name></parameter>
                  <interactionClass><name>Mayday</name><order>TimeStamp</order>
                    <parameter><name>souls</name></parameter>
                  </interactionClass>
                </interactionClass>
                <interactionClass><name>Chatter</name><order>Receive</order></interactionClass>
              </interactionClass></interactions>
              <dimensions><dimension><name>berth</name><upperBound>12</upperBound></dimension></dimensions>
              <updateRates><updateRate><name>slow</name><rate>0.5</rate></updateRate></updateRates>
            </objectModel>
            """;

    final List<String> log = new CopyOnWriteArrayList<>();
    final int port;
    private final FederateProtocolServer server;
    private final List<WireClient> clients = new ArrayList<>();

    TestRti() {
        this(Duration.ofMinutes(1), ServerSettings.DEFAULT_SILENCE);
    }

    TestRti(Duration grace, Duration silence) {
        server = new FederateProtocolServer(
                new StandardRti(),
                new FomModuleReader(),
                new ServerSettings(Endpoint.loopback(0), false, Optional.empty(), Map.of(), grace, silence, false),
                line -> {},
                log::add);
        server.start();
        port = server.endpoint().port();
    }

    static Protobuf.Encoded module(String xml) {
        return Protobuf.message(Protobuf.message("module.xml", xml));
    }

    static Protobuf.Encoded modules(Object... modules) {
        return Protobuf.message(List.of(modules));
    }

    /** A client that has a session, and has not connected. */
    StandardClient client() {
        StandardClient client = new StandardClient(port, Optional.empty());
        clients.add(client);
        return client;
    }

    TestRti create(String timeType) {
        client().connect("").call(Call.CREATE, FEDERATION, modules(module(FOM)), timeType);
        return this;
    }

    StandardClient join(String name) {
        return client().connect("").join(name, FEDERATION);
    }

    String listing() throws IOException {
        return ListingClient.fetch(Endpoint.loopback(port), Optional.empty(), "", Duration.ofSeconds(30));
    }

    /** Waits for a line of the log that holds this text, and returns it. */
    String awaitLog(String text) throws InterruptedException {
        for (long start = System.nanoTime(); System.nanoTime() - start < 60e9; Thread.sleep(10)) {
            Optional<String> line =
                    log.stream().filter(each -> each.contains(text)).findFirst();
            if (line.isPresent()) {
                return line.get();
            }
        }
        throw new AssertionError("the log never said '" + text + "': " + log);
    }

    @Override
    public void close() {
        server.close();
        clients.forEach(WireClient::close);
        assertThat(log).noneMatch(line -> line.contains("failed"));
    }
}
