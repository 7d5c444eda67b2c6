package hla.rti1516e;

/** The way in to an RTI. */
public interface RtiFactory {
    RTIambassador getRtiAmbassador();

    String rtiName();

    String rtiVersion();
}
