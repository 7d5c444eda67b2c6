package hla.rti1516e;

/** When callbacks come. */
public enum CallbackModel {
    HLA_IMMEDIATE,
    HLA_EVOKED
}
