package hla.rti1516e;

import java.util.ServiceLoader;

/** Finds an RTI. */
public final class RtiFactoryFactory {
    private RtiFactoryFactory() {}

    public static RtiFactory getRtiFactory() {
        return ServiceLoader.load(RtiFactory.class, RtiFactory.class.getClassLoader())
                .findFirst()
                .orElseThrow();
    }
}
