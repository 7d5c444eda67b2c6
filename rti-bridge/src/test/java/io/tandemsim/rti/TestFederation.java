package io.tandemsim.rti;

import java.util.List;

/** A federation in which any of the federates A to F can be linked to any other. */
final class TestFederation {
    static final String NAME = "test";
    static final List<String> FEDERATES = List.of("A", "B", "C", "D", "E", "F");

    final EmbeddedRti embedded;

    TestFederation() {
        this(new EmbeddedRti());
    }

    TestFederation(EmbeddedRti embedded) {
        this.embedded = embedded;
        embedded.connect()
                .createFederation(
                        NAME,
                        FEDERATES.stream()
                                .flatMap(from -> FEDERATES.stream().map(to -> TestFederate.link(from, to)))
                                .toList());
    }

    TestFederate join(String name) {
        TestFederate federate = new TestFederate(name, embedded.connect());
        federate.rti.join(NAME, name, federate);
        return federate;
    }
}
