/*
 * An out-of-process COM server that stands in for Simul8. Open, ResetSim and RunSim return at once, do their work from
 * the message loop, and end with an event. Run it with /register first.
 */
#define COBJMACROS
#define CONST_VTABLE
#include <windows.h>
#include <initguid.h>
#include <math.h>
#include <ocidl.h>
#include <olectl.h>
#include <stdio.h>

#include "engine.h"
#include "stand-in.h"

#define GUID_TEXT(n) "{7A4DE000-5C1A-4E0B-9D55-00000000000" #n "}"

enum Event { OPENED = 1, RESET, END_RUN, USER_MESSAGE };

/* A typed interface, served through IDispatch by its type information. The application is one, and so is each thing. */
typedef struct {
    const void *methods;
    IDispatch dispatch;
    ITypeInfo *type;
    LONG references;
    Queue *queue;
} Object;

static Object application;
static ITypeInfo *thing_type;
static IConnectionPointContainer container;
static IConnectionPoint point;
static IDispatch *sink;
static HWND window;
static Item *current;
static float run_end, period;
static BOOL running, dialogs_on_screen = TRUE;
static int live_things;
static DWORD registration;

static char *narrow(BSTR text) {
    static char buffer[MAX_PATH];
    WideCharToMultiByte(CP_ACP, 0, text, -1, buffer, sizeof buffer, NULL, NULL);
    return buffer;
}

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

/* Things */

static HRESULT WINAPI add_work_item(IThing *self, LONG position, BSTR type) {
    if (running || strcmp(narrow(type), "Main Work Item Type") != 0) {
        return E_INVALIDARG;
    }
    current = add_item(((Object *)self)->queue);
    return S_OK;
}

static HRESULT WINAPI select_work_item(IThing *self, LONG position) {
    current = position < 1 || running ? NULL : ((Object *)self)->queue->front;
    while (current && --position > 0) {
        current = current->behind;
    }
    return current ? S_OK : E_INVALIDARG;
}

static HRESULT WINAPI count_contents(IThing *self, float *count) {
    *count = (float)((Object *)self)->queue->count;
    return S_OK;
}

/* The results are how many items entered each queue, and last how many things the client still holds. */
static HRESULT WINAPI result_name(IThing *self, BSTR *name) {
    Queue *queue = ((Object *)self)->queue;
    WCHAR wide[LONGEST_NAME];
    MultiByteToWideChar(CP_ACP, 0, queue ? queue->name : "references", -1, wide, LONGEST_NAME);
    *name = SysAllocString(wide);
    return S_OK;
}

static HRESULT WINAPI result_value(IThing *self, float *value) {
    Queue *queue = ((Object *)self)->queue;
    *value = (float)(queue ? queue->entered : live_things);
    return S_OK;
}

static const IThingVtbl thing_methods = {
    .AddWI = add_work_item, .SelectWI = select_work_item, .get_CountContents = count_contents,
    .get_Name = result_name, .get_Value = result_value};

static HRESULT new_thing(Queue *queue, VARIANT *out) {
    Object *thing = malloc(sizeof(Object));
    *thing = (Object){&thing_methods, {&dispatch_methods}, thing_type, 1, queue};
    live_things++;
    V_VT(out) = VT_DISPATCH;
    V_DISPATCH(out) = &thing->dispatch;
    return S_OK;
}

/* The application */

static HRESULT begin(enum Event event) {
    if (running) {
        return E_UNEXPECTED;
    }
    running = TRUE;
    current = NULL;
    PostMessage(window, WM_APP, event, 0);
    return S_OK;
}

static HRESULT WINAPI open_model(ISimulation *self, BSTR file) {
    /* The next client must start a server of its own, and not call on this one as it quits. */
    CoRevokeClassObject(registration);
    return load_model(narrow(file)) ? begin(OPENED) : E_INVALIDARG;
}

static HRESULT WINAPI reset(ISimulation *self, LONG stream) {
    return begin(RESET);
}

static HRESULT WINAPI run(ISimulation *self, double end) {
    run_end = fminf((float)end, period);
    return run_end < clock_time ? E_INVALIDARG : begin(END_RUN);
}

static HRESULT WINAPI close_model(ISimulation *self) {
    return S_OK;
}

static HRESULT WINAPI quit(ISimulation *self) {
    PostQuitMessage(0);
    return S_OK;
}

static HRESULT WINAPI set_visible(ISimulation *self, VARIANT_BOOL value) {
    return S_OK;
}

static HRESULT WINAPI set_dialogs(ISimulation *self, VARIANT_BOOL value) {
    dialogs_on_screen = value;
    return S_OK;
}

static HRESULT WINAPI set_speed(ISimulation *self, LONG value) {
    return S_OK;
}

static HRESULT WINAPI set_period(ISimulation *self, float value) {
    period = value;
    return S_OK;
}

static HRESULT WINAPI get_time(ISimulation *self, float *time) {
    *time = clock_time;
    return S_OK;
}

static HRESULT WINAPI is_professional(ISimulation *self, VARIANT_BOOL *professional) {
    *professional = VARIANT_TRUE;
    return S_OK;
}

static HRESULT WINAPI get_version(ISimulation *self, BSTR *text) {
    *text = SysAllocString(L"stand-in");
    return S_OK;
}

static HRESULT WINAPI c_phase(ISimulation *self, VARIANT_BOOL *started) {
    start_work();
    current = NULL;
    *started = VARIANT_TRUE;
    return S_OK;
}

static HRESULT WINAPI find_object(ISimulation *self, BSTR name, VARIANT *found) {
    if (find_queue(narrow(name))) {
        return new_thing(find_queue(narrow(name)), found);
    }
    V_VT(found) = VT_BSTR;
    V_BSTR(found) = SysAllocString(L"(None)");
    return S_OK;
}

static HRESULT WINAPI count_results(ISimulation *self, LONG *count) {
    *count = queue_count + 1;
    return S_OK;
}

static HRESULT WINAPI get_result(ISimulation *self, LONG index, VARIANT *result) {
    if (index < 1 || index > queue_count + 1) {
        return E_INVALIDARG;
    }
    return new_thing(index <= queue_count ? &queues[index - 1] : NULL, result);
}

static HRESULT WINAPI set_label(ISimulation *self, BSTR name, double value) {
    return current ? (*label(current, narrow(name)) = value, S_OK) : E_UNEXPECTED;
}

static HRESULT WINAPI get_label(ISimulation *self, BSTR name, double *value) {
    return current ? (*value = *label(current, narrow(name)), S_OK) : E_UNEXPECTED;
}

static HRESULT WINAPI delete_current(ISimulation *self) {
    if (!current) {
        return E_UNEXPECTED;
    }
    delete_item(current);
    current = NULL;
    return S_OK;
}

static HRESULT WINAPI future_event(ISimulation *self, LONG sequence, float *time, LONG *code, BSTR *name, LONG *number) {
    if (sequence != 1 || isinf(next_event_time())) {
        return E_INVALIDARG;
    }
    *time = next_event_time();
    *code = *number = 1;
    *name = SysAllocString(L"activity");
    return S_OK;
}

static const ISimulationVtbl application_methods = {
    .Open = open_model, .Close = close_model, .Quit = quit, .put_Visible = set_visible,
    .put_DisplayUserMessages = set_dialogs, .put_SimSpeed = set_speed, .put_ResultsCollectionPeriod = set_period,
    .get_SimulationTime = get_time, .get_COMProfessional = is_professional, .get_Version = get_version, .RunSim = run,
    .ResetSim = reset, .CPhase = c_phase, .get_SimObject = find_object, .get_ResultsCount = count_results,
    .get_Results = get_result, .SetCurrentWILabelValue = set_label, .GetCurrentWILabelValue = get_label,
    .DeleteCurrentWI = delete_current, .GetFutureEventInfo = future_event};

/* Events */

static void fire(enum Event event, VARIANT *arguments, UINT count) {
    DISPPARAMS parameters = {arguments, NULL, count, 0};
    if (sink) {
        IDispatch_Invoke(sink, event, &IID_NULL, 0, DISPATCH_METHOD, &parameters, NULL, NULL, NULL);
    }
}

/* A dialog that is on the screen, or that is not answered with OK, never goes away. */
static BOOL gets_past_mishap(void) {
    if (strcmp(mishap, "crash") == 0) {
        ExitProcess(3);
    }
    if (strcmp(mishap, "hang") == 0 || dialogs_on_screen) {
        Sleep(INFINITE);
    }
    LONG answer = 0;
    BSTR text = SysAllocString(L"The lathe needs oil");
    VARIANT last_first[] = {
        {.vt = VT_I4, .lVal = 3}, {.vt = VT_BSTR | VT_BYREF, .pbstrVal = &text}, {.vt = VT_I4 | VT_BYREF, .plVal = &answer}};
    fire(USER_MESSAGE, last_first, 3);
    SysFreeString(text);
    mishap[0] = 0;
    return answer == 1;
}

static void complete(enum Event event) {
    if (event != END_RUN) {
        reset_model();
    } else if (!mishap[0] || run_end < mishap_time || gets_past_mishap()) {
        run_model(run_end);
    } else {
        return;
    }
    running = FALSE;
    fire(event, NULL, 0);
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
        set_key("Simul8.S8Simulation\\CLSID", GUID_TEXT(5));
        set_key("CLSID\\" GUID_TEXT(5) "\\LocalServer32", narrow(path));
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
