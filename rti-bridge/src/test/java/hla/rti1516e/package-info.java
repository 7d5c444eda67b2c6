/**
 * The names and signatures of IEEE 1516.1-2010 that Tandem and its example use, for the strict test double to implement.
 * Parameters that neither reads are plain objects.
 */
package hla.rti1516e;
