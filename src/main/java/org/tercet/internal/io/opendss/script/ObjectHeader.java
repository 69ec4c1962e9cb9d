package org.tercet.internal.io.opendss.script;

import org.tercet.internal.input.Place;

/**
 * What a New command says about an object before its properties.
 *
 * @param kind its OpenDSS class, in lower case like its name
 * @param catalog where it finds the objects that it refers to
 */
public record ObjectHeader(String kind, String name, Place place, Catalog catalog) {}
