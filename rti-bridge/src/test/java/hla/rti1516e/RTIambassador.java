package hla.rti1516e;

import hla.rti1516e.exceptions.RTIexception;
import java.net.URL;

/** The services. */
public interface RTIambassador {
    void connect(FederateAmbassador ambassador, CallbackModel model) throws RTIexception;

    void connect(FederateAmbassador ambassador, CallbackModel model, String settings) throws RTIexception;

    void disconnect() throws RTIexception;

    void createFederationExecution(String name, URL[] modules, String time) throws RTIexception;

    void destroyFederationExecution(String name) throws RTIexception;

    void joinFederationExecution(String name, String type, String federation, URL[] modules) throws RTIexception;

    void resignFederationExecution(ResignAction action) throws RTIexception;

    void registerFederationSynchronizationPoint(String label, byte[] tag) throws RTIexception;

    void synchronizationPointAchieved(String label) throws RTIexception;

    void publishInteractionClass(InteractionClassHandle type) throws RTIexception;

    void subscribeInteractionClass(InteractionClassHandle type) throws RTIexception;

    void sendInteraction(InteractionClassHandle type, ParameterHandleValueMap values, byte[] tag) throws RTIexception;

    void sendInteraction(InteractionClassHandle type, ParameterHandleValueMap values, byte[] tag, LogicalTime time)
            throws RTIexception;

    void subscribeObjectClassAttributes(ObjectClassHandle type, AttributeHandleSet attributes) throws RTIexception;

    void requestAttributeValueUpdate(ObjectInstanceHandle instance, AttributeHandleSet attributes, byte[] tag)
            throws RTIexception;

    void enableTimeRegulation(LogicalTimeInterval lookahead) throws RTIexception;

    void modifyLookahead(LogicalTimeInterval lookahead) throws RTIexception;

    void enableTimeConstrained() throws RTIexception;

    void enableAsynchronousDelivery() throws RTIexception;

    void timeAdvanceRequest(LogicalTime time) throws RTIexception;

    void timeAdvanceRequestAvailable(LogicalTime time) throws RTIexception;

    void nextMessageRequest(LogicalTime time) throws RTIexception;

    void flushQueueRequest(LogicalTime time) throws RTIexception;

    TimeQueryReturn queryGALT() throws RTIexception;

    TimeQueryReturn queryLITS() throws RTIexception;

    boolean evokeCallback(double seconds) throws RTIexception;

    boolean evokeMultipleCallbacks(double least, double most) throws RTIexception;

    InteractionClassHandle getInteractionClassHandle(String name) throws RTIexception;

    ParameterHandle getParameterHandle(InteractionClassHandle type, String name) throws RTIexception;

    ObjectClassHandle getObjectClassHandle(String name) throws RTIexception;

    AttributeHandle getAttributeHandle(ObjectClassHandle type, String name) throws RTIexception;

    ParameterHandleValueMapFactory getParameterHandleValueMapFactory() throws RTIexception;

    AttributeHandleSetFactory getAttributeHandleSetFactory() throws RTIexception;

    LogicalTimeFactory getTimeFactory() throws RTIexception;
}
