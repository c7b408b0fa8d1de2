package org.loratwin.twin;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/** Marks the constructor that a stored value is read through. MapStruct looks for an annotation of this name. */
@Target(ElementType.CONSTRUCTOR)
public @interface Default {}
