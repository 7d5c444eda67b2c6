package io.tandemsim.rti;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A host and a TCP port. To a listener, port 0 means any that is free. */
public record Endpoint(String host, int port) {
    private static final String LOOPBACK = "127.0.0.1";
    private static final Pattern FORM = Pattern.compile("(?:(?:\\[([^]]+)]|([^:\\s\\[]*)):)?(\\d{1,5})");

    public Endpoint {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("a port is from 0 to 65535, not " + port);
        }
    }

    public static Endpoint loopback(int port) {
        return new Endpoint(LOOPBACK, port);
    }

    /** Reads {@code HOST:PORT}, {@code [IPv6]:PORT}, or a port alone, which is on loopback. */
    public static Endpoint parse(String text) {
        Matcher form = FORM.matcher(text.strip());
        if (!form.matches()) {
            throw new IllegalArgumentException("'" + text + "' is not HOST:PORT, such as 127.0.0.1:15160");
        }
        String host = form.group(1) != null ? form.group(1) : form.group(2);
        return new Endpoint(host == null || host.isEmpty() ? LOOPBACK : host, Integer.parseInt(form.group(3)));
    }

    /** Whether the host is known to be this machine's loopback. */
    public boolean isLoopback() {
        InetSocketAddress address = new InetSocketAddress(host, port);
        return !address.isUnresolved() && address.getAddress().isLoopbackAddress();
    }

    @Override
    public String toString() {
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + port;
    }
}
