package io.tandemsim.rti.internal.fedpro.calls;

/** The calls that Tandem refuses: saving and restoring, directed interactions, ownership transfer, retraction, regions. */
final class UnsupportedCalls {
    /** Each row is a service, and the numbers of its calls. */
    private static final String SERVICES = """
            requestFederationSave 23 24
            federateSaveBegun 25
            federateSaveComplete 26
            federateSaveNotComplete 27
            abortFederationSave 28
            queryFederationSaveStatus 29
            requestFederationRestore 30
            federateRestoreComplete 31
            federateRestoreNotComplete 32
            abortFederationRestore 33
            queryFederationRestoreStatus 34
            publishObjectClassDirectedInteractions 40
            unpublishObjectClassDirectedInteractions 41 42
            subscribeObjectClassDirectedInteractions 52
            subscribeObjectClassDirectedInteractionsUniversally 53
            unsubscribeObjectClassDirectedInteractions 54 55
            sendDirectedInteraction 66 67
            unconditionalAttributeOwnershipDivestiture 78
            negotiatedAttributeOwnershipDivestiture 79
            confirmDivestiture 80
            attributeOwnershipAcquisition 81
            attributeOwnershipAcquisitionIfAvailable 82
            attributeOwnershipReleaseDenied 83
            attributeOwnershipDivestitureIfWanted 84
            cancelNegotiatedAttributeOwnershipDivestiture 85
            cancelAttributeOwnershipAcquisition 86
            retract 105
            createRegion 109
            commitRegionModifications 110
            deleteRegion 111
            registerObjectInstanceWithRegions 112 113
            associateRegionsForUpdates 114
            unassociateRegionsForUpdates 115
            subscribeObjectClassAttributesWithRegions 116 117
            unsubscribeObjectClassAttributesWithRegions 118
            subscribeInteractionClassWithRegions 119
            unsubscribeInteractionClassWithRegions 120
            sendInteractionWithRegions 121 122
            requestAttributeValueUpdateWithRegions 123
            getDimensionHandleSet 148
            getRangeBounds 149
            setRangeBounds 150
            """;

    private UnsupportedCalls() {}

    static void addTo(ServiceTable table) {
        SERVICES.lines().map(row -> row.split(" ", -1)).forEach(row -> {
            for (int i = 1; i < row.length; i++) {
                table.add(Integer.parseInt(row[i]), row[0], ServiceTable.Need.JOINED, null);
            }
        });
    }
}
