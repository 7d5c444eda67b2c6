/* An out-of-process COM server that stands in for Simul8. This file serves the objects in members.c. Run it with /register first. */
#include "server.h"

#include <ocidl.h>
#include <olectl.h>

#define GUID_TEXT(n) "{7A4DE000-5C1A-4E0B-9D55-00000000000" #n "}"

int live_things;

static Object application;
static ITypeInfo *thing_type;
static IConnectionPointContainer container;
static IConnectionPoint point;
static IDispatch *sink;
static HWND window;
static DWORD registration;

static Object *owner(IDispatch *dispatch) {
    return CONTAINING_RECORD(dispatch, Object, dispatch);
}

static ULONG WINAPI add_reference(IDispatch *self) {
    return (ULONG)++owner(self)->references;
}

static ULONG WINAPI release(IDispatch *self) {
    LONG left = --owner(self)->references;
    if (left == 0 && owner(self) != &application) {
        live_things--;
        free(owner(self));
    }
    return (ULONG)left;
}

static HRESULT WINAPI query(IDispatch *self, REFIID iid, void **out) {
    *out = NULL;
    if (IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, &IID_IDispatch)) {
        *out = self;
    } else if (IsEqualIID(iid, &IID_IConnectionPointContainer) && owner(self) == &application) {
        *out = &container;
    }
    return *out ? (add_reference(self), S_OK) : E_NOINTERFACE;
}

static HRESULT WINAPI find_members(IDispatch *self, REFIID iid, LPOLESTR *names, UINT count, LCID locale, DISPID *ids) {
    return DispGetIDsOfNames(owner(self)->type, names, count, ids);
}

static HRESULT WINAPI invoke(IDispatch *self, DISPID member, REFIID iid, LCID locale, WORD kind, DISPPARAMS *arguments,
                             VARIANT *result, EXCEPINFO *exception, UINT *bad) {
    return DispInvoke(owner(self), owner(self)->type, member, kind, arguments, result, exception, bad);
}

static const IDispatchVtbl dispatch_methods = {
    .QueryInterface = query, .AddRef = add_reference, .Release = release, .GetIDsOfNames = find_members, .Invoke = invoke};

HRESULT new_thing(Queue *queue, VARIANT *out) {
    Object *thing = malloc(sizeof(Object));
    *thing = (Object){&thing_methods, {&dispatch_methods}, thing_type, 1, queue};
    live_things++;
    V_VT(out) = VT_DISPATCH;
    V_DISPATCH(out) = &thing->dispatch;
    return S_OK;
}

void stop_admitting_clients(void) {
    CoRevokeClassObject(registration);
}

/* Events */

void complete_later(enum Event event) {
    PostMessage(window, WM_APP, event, 0);
}

void fire(enum Event event, VARIANT *arguments, UINT count) {
    DISPPARAMS parameters = {arguments, NULL, count, 0};
    if (sink) {
        IDispatch_Invoke(sink, event, &IID_NULL, 0, DISPATCH_METHOD, &parameters, NULL, NULL, NULL);
    }
}

static LRESULT CALLBACK on_message(HWND target, UINT message, WPARAM event, LPARAM unused) {
    if (message == WM_APP) {
        complete((enum Event)event);
    }
    return DefWindowProc(target, message, event, unused);
}

/* The container, the connection point and the factory are static, and so keep no count. */
static ULONG WINAPI uncounted(void *self) {
    return 1;
}

static HRESULT WINAPI query_container(IConnectionPointContainer *self, REFIID iid, void **out) {
    return query(&application.dispatch, iid, out);
}

static HRESULT WINAPI find_point(IConnectionPointContainer *self, REFIID iid, IConnectionPoint **out) {
    *out = IsEqualIID(iid, &DIID_ISimulationEvents) ? &point : NULL;
    return *out ? S_OK : CONNECT_E_NOCONNECTION;
}

static HRESULT WINAPI query_point(IConnectionPoint *self, REFIID iid, void **out) {
    *out = IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, &IID_IConnectionPoint) ? self : NULL;
    return *out ? S_OK : E_NOINTERFACE;
}

static HRESULT WINAPI advise(IConnectionPoint *self, IUnknown *listener, DWORD *cookie) {
    *cookie = 1;
    return IUnknown_QueryInterface(listener, &IID_IDispatch, (void **)&sink);
}

static HRESULT WINAPI unadvise(IConnectionPoint *self, DWORD cookie) {
    sink = NULL;
    return S_OK;
}

static const IConnectionPointContainerVtbl container_methods = {
    .QueryInterface = query_container, .AddRef = (void *)uncounted, .Release = (void *)uncounted,
    .FindConnectionPoint = find_point};
static const IConnectionPointVtbl point_methods = {
    .QueryInterface = query_point, .AddRef = (void *)uncounted, .Release = (void *)uncounted, .Advise = advise,
    .Unadvise = unadvise};

/* Starting */

static HRESULT WINAPI query_factory(IClassFactory *self, REFIID iid, void **out) {
    *out = IsEqualIID(iid, &IID_IUnknown) || IsEqualIID(iid, &IID_IClassFactory) ? self : NULL;
    return *out ? S_OK : E_NOINTERFACE;
}

static HRESULT WINAPI create(IClassFactory *self, IUnknown *outer, REFIID iid, void **out) {
    return query(&application.dispatch, iid, out);
}

static HRESULT WINAPI lock(IClassFactory *self, BOOL locked) {
    return S_OK;
}

static const IClassFactoryVtbl factory_methods = {query_factory, (void *)uncounted, (void *)uncounted, create, lock};

static void set_key(const char *key, const char *value) {
    RegSetValueA(HKEY_CLASSES_ROOT, key, REG_SZ, value, 0);
}

int main(int count, char **arguments) {
    static IClassFactory factory = {&factory_methods};
    WCHAR path[MAX_PATH];
    ITypeLib *library;
    CoInitialize(NULL);
    GetModuleFileNameW(NULL, path, MAX_PATH);
    if (count > 1 && strcmp(arguments[1], "/register") == 0) {
        char program[MAX_PATH];
        GetModuleFileNameA(NULL, program, MAX_PATH);
        set_key("Simul8.S8Simulation\\CLSID", GUID_TEXT(5));
        set_key("CLSID\\" GUID_TEXT(5) "\\LocalServer32", program);
        set_key("CLSID\\" GUID_TEXT(5) "\\TypeLib", GUID_TEXT(1));
        set_key("CLSID\\" GUID_TEXT(5) "\\Version", "1.0");
        wcscpy(wcsrchr(path, L'.'), L".tlb");
        return FAILED(LoadTypeLibEx(path, REGKIND_REGISTER, &library));
    }
    LoadRegTypeLib(&LIBID_StandIn, 1, 0, 0, &library);
    application = (Object){&application_methods, {&dispatch_methods}, NULL, 1, NULL};
    ITypeLib_GetTypeInfoOfGuid(library, &IID_ISimulation, &application.type);
    ITypeLib_GetTypeInfoOfGuid(library, &IID_IThing, &thing_type);
    container.lpVtbl = &container_methods;
    point.lpVtbl = &point_methods;
    window = CreateWindowA("STATIC", "", 0, 0, 0, 0, 0, HWND_MESSAGE, NULL, NULL, NULL);
    SetWindowLongPtr(window, GWLP_WNDPROC, (LONG_PTR)on_message);
    CoRegisterClassObject(&CLSID_S8Simulation, (IUnknown *)&factory, CLSCTX_LOCAL_SERVER, REGCLS_SINGLEUSE, &registration);
    for (MSG message; GetMessage(&message, NULL, 0, 0) > 0;) {
        DispatchMessage(&message);
    }
    return 0;
}
