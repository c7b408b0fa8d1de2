package org.loratwin.app.api;

import io.javalin.http.Handler;
import io.javalin.http.HandlerType;

/** One method and path, and the access that its caller needs. */
public record Route(HandlerType method, String path, Access access, Handler handler) {}
