<?xml version="1.0" encoding="UTF-8"?>
<objectModel xmlns="http://standards.ieee.org/IEEE1516-2010">
  <modelIdentification>
    <name>TandemStatus</name>
    <type>FOM</type>
    <version>1.0</version>
    <description>Signs of life between Tandem federates. Other federates may ignore them.</description>
  </modelIdentification>
  <objects>
    <objectClass>
      <name>HLAobjectRoot</name>
    </objectClass>
  </objects>
  <interactions>
    <interactionClass>
      <name>HLAinteractionRoot</name>
      <interactionClass>
        <name>TandemStatus</name>
        <sharing>PublishSubscribe</sharing>
        <transportation>HLAreliable</transportation>
        <order>Receive</order>
        <parameter>
          <name>Federate</name>
          <dataType>HLAunicodeString</dataType>
          <semantics>The sender.</semantics>
        </parameter>
        <parameter>
          <name>State</name>
          <dataType>HLAunicodeString</dataType>
          <semantics>JOINING, WORKING, WAITING, ENDED or FAILED.</semantics>
        </parameter>
        <parameter>
          <name>Note</name>
          <dataType>HLAunicodeString</dataType>
          <semantics>Why it failed.</semantics>
        </parameter>
        <parameter>
          <name>Introduction</name>
          <dataType>HLAunicodeString</dataType>
          <semantics>At the start and the end, its view of the federation: lines of a key, a tab and a value.</semantics>
        </parameter>
      </interactionClass>
    </interactionClass>
  </interactions>
</objectModel>
