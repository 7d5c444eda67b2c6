Define SimEntity { Job }
Job AttributeDefinitionList { { plants 0 } }
Simulation PrintReport { TRUE }
