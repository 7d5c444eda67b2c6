/* What the COM server and the members of its objects know of each other. */
#pragma once

#define COBJMACROS
#define CONST_VTABLE
#include <windows.h>

#include "engine.h"
#include "stand-in.h"

enum Event { OPENED = 1, RESET, END_RUN, USER_MESSAGE };

/* A typed interface, served through IDispatch by its type information. The application is one, and so is each thing. */
typedef struct {
    const void *methods;
    IDispatch dispatch;
    ITypeInfo *type;
    LONG references;
    Queue *queue;
} Object;

/* server.c */
extern int live_things;
HRESULT new_thing(Queue *queue, VARIANT *out);
void stop_admitting_clients(void);
void complete_later(enum Event event);
void fire(enum Event event, VARIANT *arguments, UINT count);

/* members.c */
extern const IThingVtbl thing_methods;
extern const ISimulationVtbl application_methods;
void complete(enum Event event);
