package io.tandemsim.cli.internal.bench;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A baseline for benchmarks: processes that do nothing but send 64 bytes to every peer each step, and
 * wait for every peer's. It prints the seconds that the steps took. Arguments: processes, steps.
 */
final class BareSockets {
    private static final int MESSAGE = 64;

    private static final int WARM_UP_STEPS = 5000;

    private BareSockets() {}

    static double time(int processes, int steps) throws IOException, InterruptedException {
        return Double.parseDouble(
                Programs.output(command(List.of(Integer.toString(processes), Integer.toString(steps))))
                        .strip()
                        .replaceAll("(?s).*\\s", ""));
    }

    public static void main(String[] arguments) throws IOException, InterruptedException {
        int processes = Integer.parseInt(arguments[0]);
        int steps = Integer.parseInt(arguments[1]);
        List<String> earlierPorts = List.of(arguments).subList(2, arguments.length);
        List<Socket> peers = new ArrayList<>();
        for (String port : earlierPorts) {
            peers.add(new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(port)));
        }
        Optional<Process> next = Optional.empty();
        if (peers.size() < processes - 1) {
            try (ServerSocket server = new ServerSocket(0, processes, InetAddress.getLoopbackAddress())) {
                server.setSoTimeout(60_000);
                List<String> onward = Stream.concat(
                                Stream.of(arguments), Stream.of(Integer.toString(server.getLocalPort())))
                        .toList();
                next = Optional.of(
                        new ProcessBuilder(command(onward)).inheritIO().start());
                while (peers.size() < processes - 1) {
                    peers.add(server.accept());
                }
            }
        }
        double seconds = exchange(peers, steps);
        if (next.isPresent()) {
            next.get().waitFor();
        }
        if (earlierPorts.isEmpty()) {
            System.out.println(seconds);
        }
    }

    private static List<String> command(List<String> arguments) {
        return Programs.java(BareSockets.class, arguments);
    }

    private static double exchange(List<Socket> peers, int steps) throws IOException {
        List<OutputStream> outs = new ArrayList<>();
        List<DataInputStream> ins = new ArrayList<>();
        for (Socket peer : peers) {
            peer.setTcpNoDelay(true);
            outs.add(peer.getOutputStream());
            ins.add(new DataInputStream(peer.getInputStream()));
        }
        byte[] message = new byte[MESSAGE];
        for (int step = 0; step < Math.min(3 * steps, WARM_UP_STEPS); step++) {
            step(outs, ins, message);
        }
        long start = System.nanoTime();
        for (int step = 0; step < steps; step++) {
            step(outs, ins, message);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private static void step(List<OutputStream> outs, List<DataInputStream> ins, byte[] message) throws IOException {
        for (OutputStream out : outs) {
            out.write(message);
        }
        for (DataInputStream in : ins) {
            in.readFully(message);
        }
    }
}
