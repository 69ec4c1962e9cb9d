package org.tercet.internal.powerflow;

/**
 * A place where constant power can be injected: between two nodes of a bus.
 *
 * @param returnNode 0 for ground
 */
public record Port(String bus, int node, int returnNode) {}
