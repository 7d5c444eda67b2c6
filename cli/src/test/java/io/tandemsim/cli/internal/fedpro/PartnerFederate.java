package io.tandemsim.cli.internal.fedpro;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.UnknownFieldSet;
import io.tandemsim.rti.Endpoint;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.SSLContext;

/** A partner's standard federate, in the terms of a scenario's links. It is how the tests of commands use the test client. */
public final class PartnerFederate implements AutoCloseable {
    /** An entity that has arrived. */
    @SuppressWarnings("ArrayRecordComponent")
    public record Arrival(double time, byte[] record, byte[] tag) {}

    /** The entities that have come with the grants so far. */
    public final List<Arrival> arrivals = new ArrayList<>();

    private final StandardClient client;
    private int outgoing;
    private int parameter;

    public PartnerFederate(String address, Optional<SSLContext> tls) {
        client = new StandardClient(Endpoint.parse(address).port(), tls);
    }

    public PartnerFederate connect(String settings) {
        client.connect(settings);
        return this;
    }

    /** Connects as a federate of HLA 4 does. */
    public PartnerFederate connectWithCredentials(String password) {
        byte[] unicode = ByteBuffer.allocate(4 + 2 * password.length())
                .putInt(password.length())
                .put(password.getBytes(UTF_16BE))
                .array();
        client.call(Call.CONNECT_WITH_CREDENTIALS, Protobuf.message("HLAplainTextPassword", unicode));
        return this;
    }

    public PartnerFederate create(String federation) {
        client.call(Call.CREATE, federation, TestRti.modules(TestRti.module(TestRti.FOM)));
        return this;
    }

    public PartnerFederate join(String name, String federation) {
        client.join(name, federation);
        return this;
    }

    public PartnerFederate publish(String entity, String from, String to) {
        outgoing = leaf(entity, from, to);
        parameter = client.handle(Call.PARAMETER, outgoing, "Entity");
        client.call(Call.PUBLISH, outgoing);
        return this;
    }

    public PartnerFederate subscribe(String entity, String from, String to) {
        client.call(Call.SUBSCRIBE, leaf(entity, from, to));
        return this;
    }

    public PartnerFederate keepTime(double lookahead) {
        client.timed(lookahead);
        return this;
    }

    /** Achieves a synchronisation point, and waits for the others. */
    public PartnerFederate meet(String label) {
        client.call(Call.ACHIEVE, label, true);
        await(9);
        return this;
    }

    /** Makes a request, such as NMR, and returns the time that is granted. */
    public double advance(String service, double time) {
        client.at(Call.valueOf(service), time);
        return client.time(await(61).fields(), 1).doubleValue();
    }

    public void send(byte[] record, byte[] tag, double time) {
        client.call(Call.SEND_AT, outgoing, Map.of(parameter, record), tag, Protobuf.time(time));
    }

    public void sendWithoutTime(byte[] record) {
        client.call(Call.SEND, outgoing, Map.of(parameter, record));
    }

    /** Resigns, disconnects, and ends the session. */
    public void leave() {
        client.call(Call.RESIGN);
        client.call(Call.DISCONNECT);
        client.send(5, new byte[0]);
    }

    /** Waits to be told that the connection is lost, and returns the reason. */
    public String awaitDismissal() {
        client.answersCallbacks = false;
        return Protobuf.text(await(1).fields(), 1);
    }

    @Override
    public void close() {
        client.close();
    }

    private int leaf(String entity, String from, String to) {
        return client.handle(
                Call.INTERACTION_CLASS,
                "transferEntity.transferEntityTo%s.transfer%sEntity%sto%s".formatted(to, entity, from, to));
    }

    private StandardClient.Heard await(int callback) {
        while (true) {
            StandardClient.Heard heard = client.awaitCallback();
            if (heard.number() == callback) {
                return heard;
            }
            assertThat(heard.number()).as(Protobuf.text(heard.fields(), 1)).isNotEqualTo(1);
            if (heard.number() == 34) {
                UnknownFieldSet value = Protobuf.inner(Protobuf.inner(heard.fields(), 2), 1);
                arrivals.add(new Arrival(
                        client.time(heard.fields(), 7).doubleValue(),
                        Protobuf.bytes(value, 2),
                        Protobuf.bytes(heard.fields(), 3)));
            }
        }
    }
}
