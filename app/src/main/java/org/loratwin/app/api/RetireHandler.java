package org.loratwin.app.api;

import io.javalin.http.Context;
import org.loratwin.app.readmodel.NetworkView;
import org.loratwin.app.response.DeviceDetail;
import org.loratwin.topology.message.RetireDevice;

/** Passes on an operator's request to retire a device. */
record RetireHandler(NetworkView view) {
    record Retirement(String id) {}

    Retirement retire(QueryParameters query, Context request) {
        String id = DeviceDetail.find(query.required("id"), view).device().id();
        ChangeRequests.accept(view.retire(new RetireDevice(id, null)), request);
        return new Retirement(id);
    }
}
